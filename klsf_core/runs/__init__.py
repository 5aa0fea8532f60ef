"""Running one algorithm, and the result of the run."""
