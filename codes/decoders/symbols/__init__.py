"""Runs a kernel on noise that it cannot draw itself: symbols of several bits, repeats, and asymmetric channels."""
