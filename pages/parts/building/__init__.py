"""The pieces of the Build page. The folder is not named build, because tools skip that name."""
