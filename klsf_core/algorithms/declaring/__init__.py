"""How an algorithm tells the pages and commands its name, parameters and pseudocode."""
