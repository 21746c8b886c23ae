"""What a matrix's graph allows: its short cycles, and the layers that hardware can work in."""
