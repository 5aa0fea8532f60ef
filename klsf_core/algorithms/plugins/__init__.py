"""Algorithms that users write: loading them, and reading their parameters."""
