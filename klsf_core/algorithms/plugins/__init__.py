"""Algorithms that users write: loading them, keeping their versions, and narrating them."""
