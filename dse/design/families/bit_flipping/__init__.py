"""GDBF, PGDBF and VNSA."""
