"""Error rates too low to sample plainly."""
