"""Open synthesis and timing of the Verilog, and technologies fitted to it."""
