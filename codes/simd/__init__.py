"""What the fast kernels are built from. Importing this package imports Numba."""
