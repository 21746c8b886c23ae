"""Seeded constructions, for codes that are known only by their shape."""
