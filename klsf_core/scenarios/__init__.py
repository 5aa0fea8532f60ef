"""What a visitor works on: an instance with its k and settings."""
