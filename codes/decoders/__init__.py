"""The families of decoders. Each has a description, a plain reference and a fast simulator."""
