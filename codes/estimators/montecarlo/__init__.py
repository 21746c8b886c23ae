"""Error rates by plain sampling."""
