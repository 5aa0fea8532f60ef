"""Compiled moves. They allocate nothing: callers hand them their working arrays."""
