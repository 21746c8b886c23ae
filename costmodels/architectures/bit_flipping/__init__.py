"""The fully parallel bit-flipping decoder: one unit per bit and per check, one round per clock."""
