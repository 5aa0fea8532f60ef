"""What the Learn page shows: narrated runs, hints, and the search landscape."""
