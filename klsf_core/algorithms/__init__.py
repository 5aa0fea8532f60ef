"""The algorithms. Each has one file, with its loop, its parameters and its pseudocode."""
