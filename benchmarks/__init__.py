"""Measurements against the targets. Run `python -m benchmarks --help`."""
