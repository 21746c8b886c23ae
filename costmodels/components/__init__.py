"""The components of decoders. Each class has its name, its bill, its Verilog and the grid it is synthesised on."""
