"""Label sets, and the moves on them that algorithms are written in."""
