"""What a structure costs on an ASIC or an FPGA, and how those prices are fitted."""
