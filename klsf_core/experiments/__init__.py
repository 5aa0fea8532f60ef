"""Races on one instance, and studies on many."""
