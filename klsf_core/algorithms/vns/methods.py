"""Recognises the choices of parts that are known methods."""

from collections.abc import Collection
from typing import NamedTuple

from klsf_core.algorithms.vns.parts.acceptances import ACCEPTANCES
from klsf_core.algorithms.vns.parts.changes import CHANGES
from klsf_core.algorithms.vns.parts.choice import Parts
from klsf_core.algorithms.vns.parts.descents import DESCENTS, VND
from klsf_core.algorithms.vns.parts.shakes import SHAKES

_SHAKING = [name for name, each in SHAKES.items() if each.changes_set]
_DESCENDING = [name for name, each in DESCENTS.items() if each.changes_set]
_BY_SWAPS = [name for name in _DESCENDING if name != VND.name]
_VNS_SURVEY = "Hansen, Mladenović and Moreno Pérez (2010)"


class Method(NamedTuple):
    """A known method, and for each kind of part, the choices that fit its definition."""

    title: str
    source: str
    parts: tuple[Collection[str], Collection[str], Collection[str], Collection[str]]


METHODS = (
    Method(
        "basic VNS",
        "Mladenović and Hansen (1997)",
        (_SHAKING, _BY_SWAPS, ["better"], ["sequential"]),
    ),
    Method("general VNS", _VNS_SURVEY, (_SHAKING, ["vnd"], ["better"], ["sequential"])),
    Method("reduced VNS", _VNS_SURVEY, (["swap"], ["none"], ["better"], ["sequential"])),
    Method("skewed VNS", _VNS_SURVEY, (_SHAKING, _DESCENDING, ["skewed"], ["sequential"])),
    Method(
        "simulated annealing",
        "Kirkpatrick, Gelatt and Vecchi (1983)",
        (["swap"], ["none"], ["metropolis"], ["fixed"]),
    ),
    Method(
        "iterated local search",
        "Lourenço, Martin and Stützle (2003)",
        (_SHAKING, _DESCENDING, ACCEPTANCES, ["fixed"]),
    ),
    Method(
        "large neighbourhood search",
        "Shaw (1998), and Pisinger and Ropke (2010)",
        (["drop"], ["none"], ACCEPTANCES, CHANGES),
    ),
)


def known_method(parts: Parts) -> Method | None:
    """Return the method that these parts make. What a user's part does is not known."""
    for method in () if parts.written else METHODS:
        if all(part.name in fitting for part, fitting in zip(parts, method.parts, strict=True)):
            return method
    return None
