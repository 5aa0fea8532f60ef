"""Reads and writes files. `catalogue` declares the formats; `reading` and `writing` use them."""
