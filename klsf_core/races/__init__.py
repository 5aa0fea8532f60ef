"""Races: several contestants on one instance, each with the same seeds and the same budget."""
