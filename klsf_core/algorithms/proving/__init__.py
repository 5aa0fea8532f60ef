"""The search tree of `exact` and `connect`, and the ways to share it and to bound it."""
