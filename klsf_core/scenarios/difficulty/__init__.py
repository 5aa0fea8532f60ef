"""Measures where a search beats greedy on random graphs: the map of difficulty."""
