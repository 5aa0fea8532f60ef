"""Algorithms and parts that users write: their moves, loading, versions and narration."""
