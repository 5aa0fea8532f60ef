"""Studies: contestants on many instances, saved run by run, with tables and tests."""
