"""Writes the files with which a teacher sets exercises for a class."""
