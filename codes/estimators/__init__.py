"""Error rates: by plain sampling, by rare-event estimation, and by density evolution."""
