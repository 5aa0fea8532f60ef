"""The k-labelled spanning forest problem. `__init__.pyi` lists the public interface."""

import lazy_loader

# Imported on first use, so that the home page does not wait for numba, pandas and networkx.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
