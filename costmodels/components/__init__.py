"""Blocks of a decoder, each a function from its parameters to a circuit."""
