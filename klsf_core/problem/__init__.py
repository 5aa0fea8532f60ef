"""The problem itself: a labelled graph, its limits, and the generator."""
