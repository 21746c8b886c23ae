"""What a structure costs on an ASIC or an FPGA, and how those prices are fitted.

A *row* is one measured design, from a paper, a user's table or synthesis. A *metric* is one of its figures, such as
area. A *coefficient* is a price that is fitted to rows, and its *prior* is what is assumed without them. A *fabric* is
a kind of technology, ASIC or FPGA. Each has a *typical* technology, which is fitted to all the published designs.
"""
