"""Defines the problem's input: labelled graphs, their size limits, and random ones."""
