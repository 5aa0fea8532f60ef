"""The example instances that come with klsf. We made all of them ourselves."""

from dataclasses import replace
from functools import cache
from typing import NamedTuple

from klsf_core.errors import InputError, quoted
from klsf_core.formats.instance_json import read_json
from klsf_core.paths import DATA
from klsf_core.problem.generator import generate
from klsf_core.problem.instance import Instance


class Example(NamedTuple):
    """The title and description of an example. `family` is set if the generator makes it."""

    title: str
    about: str
    family: tuple[int, int, float, int, int] | None = None  # n, labels, density, seed and k


DEFAULT_EXAMPLE = "city"
_FROM_PAPER = (
    "A random graph with density 0.5, in a size that the BVNS paper uses. The paper's k would "
    "connect the whole graph, so here k is one less."
)
EXAMPLES = {
    "city": Example(
        "Invented city",
        "A made-up transport network. A travel pass covers k operators: which ones link the most "
        "stops? Greedy misses the best answer.",
    ),
    "region": Example(
        "Invented region",
        "A made-up map of 80 towns and 80 short bus lines, named after animals. Which k lines "
        "link the most towns? Here, shaking a good set works better than starting again at random.",
    ),
    "tiny": Example(
        "Tiny graph", "It has eight vertices and four labels. Try all six pairs of labels by hand."
    ),
    "trap": Example(
        "Greedy trap",
        "The label Bait has the most edges, so greedy takes it first. "
        "West and East together connect "
        "everything. Bait with West, or Bait with East, does not.",
    ),
    "paper-100": Example("Paper-sized, n=100", _FROM_PAPER, (100, 125, 0.5, 1, 4)),
    "paper-200": Example("Paper-sized, n=200", _FROM_PAPER, (200, 250, 0.5, 3, 5)),
    "paper-500": Example("Paper-sized, n=500", _FROM_PAPER, (500, 625, 0.5, 1, 6)),
}


@cache
def example(name: str = DEFAULT_EXAMPLE) -> Instance:
    """Return one of the example instances that come with klsf.

    Parameters
    ----------
    name
        "city" is an invented transport network. "region" is a larger one, on which shaking beats
        random restarts. "tiny" is small enough to solve by hand. "trap" is a small graph on
        which greedy fails. "paper-100", "paper-200" and "paper-500" are random graphs with that
        many vertices.

    Returns
    -------
    Instance
        The graph, with its `k` set.

    Raises
    ------
    InputError
        If there is no example of that name.

    Examples
    --------
    >>> import klsf_core as klsf
    >>> tiny = klsf.example("tiny")
    >>> tiny.n, len(tiny.labels), tiny.k
    (8, 4, 2)
    """
    if name not in EXAMPLES:
        raise InputError(f"Unknown example {quoted(name)}. Choose from {', '.join(EXAMPLES)}.")
    title, _, family = EXAMPLES[name]
    if family:
        return replace(generate(*family[:4]), name=title, k=family[4])
    return read_json((DATA / "examples" / f"{name}.json").read_text("utf-8"), title)
