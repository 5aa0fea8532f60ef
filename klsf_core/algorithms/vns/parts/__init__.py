"""The four kinds of part that the shared loop is made of, with one file for each kind."""
