"""A whole decoder in Verilog, with a test bench and its vectors from the simulator."""
