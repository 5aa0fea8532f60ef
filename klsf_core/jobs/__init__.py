"""Work that runs in worker processes, where it can never hold up a page."""
