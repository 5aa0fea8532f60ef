"""Driving one algorithm, and what a run leaves behind."""
