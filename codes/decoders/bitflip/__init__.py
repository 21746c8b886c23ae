"""Gradient-descent bit flipping: GDBF, PGDBF and the variable-node shift architecture (VNSA)."""
