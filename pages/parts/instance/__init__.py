"""What only the Instance page uses."""
