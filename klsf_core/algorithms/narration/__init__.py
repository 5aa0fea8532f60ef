"""Puts the steps of a run into sentences and questions, for the player."""
