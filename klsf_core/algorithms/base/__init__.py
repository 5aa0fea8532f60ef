"""What an algorithm is declared and narrated with."""
