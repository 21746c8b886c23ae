"""Open tools that measure Verilog, and technologies fitted to what they measure."""
