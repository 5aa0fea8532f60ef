"""One file an algorithm: its loop, its parameters and its pseudocode."""
