"""Label sets, and the operations on them (moves) that algorithms are built from."""
