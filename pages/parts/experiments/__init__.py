"""What only the Experiments page uses."""
