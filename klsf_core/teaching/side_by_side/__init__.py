"""Runs that are watched together: their records, their shared clock, and the words about them."""
