"""Verilog for the components and for whole decoders, with test vectors from the simulator."""
