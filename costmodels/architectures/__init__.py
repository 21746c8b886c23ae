"""Ways to build a decoder from components. Each gives its structure, its timing, and perhaps its Verilog."""
