"""What the server and each visitor hold. Nothing here draws."""
