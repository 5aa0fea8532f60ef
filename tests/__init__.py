"""The tests. This file keeps them ahead of a library that installs a package named tests."""
