"""What a designer takes on to RTL: Verilog, its synthesis, and decoded frames to check against."""
