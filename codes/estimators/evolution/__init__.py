"""Density evolution: where a finite-alphabet decoder starts to work on very long random codes."""
