"""The k-labelled spanning forest problem. What this module exports is the public interface."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from klsf_core.errors import AlgorithmError, InputError
    from klsf_core.examples import example
    from klsf_core.formats.dataframes import from_dataframe
    from klsf_core.formats.networks import from_networkx, to_networkx
    from klsf_core.formats.reading import read_instances
    from klsf_core.formats.results import read_result
    from klsf_core.formats.writing import write_instance
    from klsf_core.generator import generate
    from klsf_core.instance import Instance
    from klsf_core.moves import Moves
    from klsf_core.plugins import algorithm, load_plugin
    from klsf_core.result import Result
    from klsf_core.solving import solve
    from klsf_core.step import LabelSet

__all__ = [
    "AlgorithmError",
    "InputError",
    "Instance",
    "LabelSet",
    "Moves",
    "Result",
    "algorithm",
    "example",
    "from_dataframe",
    "from_networkx",
    "generate",
    "load_plugin",
    "read_instances",
    "read_result",
    "solve",
    "to_networkx",
    "write_instance",
]

# Imported on first use, so that the home page does not wait for numba, pandas and networkx.
_MODULES = {
    "errors": ("AlgorithmError", "InputError"),
    "examples": ("example",),
    "formats.dataframes": ("from_dataframe",),
    "formats.networks": ("from_networkx", "to_networkx"),
    "formats.reading": ("read_instances",),
    "formats.results": ("read_result",),
    "formats.writing": ("write_instance",),
    "generator": ("generate",),
    "instance": ("Instance",),
    "moves": ("Moves",),
    "plugins": ("algorithm", "load_plugin"),
    "result": ("Result",),
    "solving": ("solve",),
    "step": ("LabelSet",),
}


def __getattr__(name: str) -> Any:
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
