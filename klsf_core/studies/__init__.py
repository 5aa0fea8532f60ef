"""Studies: contestants run on many instances. Each run is saved, and tests compare the results."""
