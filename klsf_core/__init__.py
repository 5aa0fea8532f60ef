"""Solve the k-labelled spanning forest problem.

Every edge of a graph has a label. The task is to choose at most k labels whose edges leave as few
components as possible. Get a graph from `example`, `generate` or `read_instances`, and pass it to
`solve`. `help(solve)` lists the algorithms.
"""

import lazy_loader

# `__init__.pyi` lists the public names. Each is imported when it is first used, so that the home
# page does not wait for numba, pandas and networkx.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
