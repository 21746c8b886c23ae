"""How results show themselves: as text, tables and plots, in a terminal, a notebook or a paper."""
