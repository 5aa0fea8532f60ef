"""The bundled instances. All are our own."""

from dataclasses import replace
from functools import cache
from typing import NamedTuple

from klsf_core.errors import InputError, quoted
from klsf_core.formats.instance_json import read_json
from klsf_core.paths import DATA
from klsf_core.problem.generator import generate
from klsf_core.problem.instance import Instance


class Example(NamedTuple):
    title: str
    about: str
    family: tuple[int, int, float, int, int] | None = None  # n, ℓ, d, seed and k


DEFAULT_EXAMPLE = "city"
_FROM_PAPER = (
    "A random graph of one of the paper's sizes, with d=0.5. k is one less than the "
    "paper's, which would connect it."
)
EXAMPLES = {
    "city": Example(
        "Invented city",
        "A made-up transport network. A travel pass covers k operators: which ones link the most "
        "stops? Greedy misses the best answer.",
    ),
    "tiny": Example("Tiny graph", "Eight vertices and four labels: try all six pairs by hand."),
    "trap": Example(
        "Greedy trap",
        "Bait has the most edges, so greedy takes it first. West and East together connect "
        "everything; Bait with either does not.",
    ),
    "paper-100": Example("Paper-sized, n=100", _FROM_PAPER, (100, 125, 0.5, 1, 4)),
    "paper-200": Example("Paper-sized, n=200", _FROM_PAPER, (200, 250, 0.5, 3, 5)),
    "paper-500": Example("Paper-sized, n=500", _FROM_PAPER, (500, 625, 0.5, 1, 6)),
}


@cache
def example(name: str = DEFAULT_EXAMPLE) -> Instance:
    """A bundled instance, with its `k` set."""
    if name not in EXAMPLES:
        raise InputError(f"Unknown example {quoted(name)}. Choose from {', '.join(EXAMPLES)}.")
    title, _, family = EXAMPLES[name]
    if family:
        return replace(generate(*family[:4]), name=title, k=family[4])
    return read_json((DATA / "examples" / f"{name}.json").read_text("utf-8"), title)
