"""The ready-made races. Each comes with a graph on which its lesson is true."""

from dataclasses import replace
from typing import NamedTuple

from klsf_core.comparison.contestants import (
    EQUAL_DESCENTS,
    PAPER_METHODS,
    Contestant,
    contestant,
    q_max_variant,
)


class LineUp(NamedTuple):
    """A ready-made race: its contestants, its lesson, and the graph and budget that show it."""

    title: str
    contestants: tuple[Contestant, ...]
    lesson: str  # tests/races/test_line_ups.py checks each on fresh seeds
    family: tuple[int, int, float, int]  # its graph's vertices, labels, density and seed
    k: int
    evaluations: int
    seed_count: int


def _q_max(*choices: tuple[str, str]) -> tuple[Contestant, ...]:
    return tuple(q_max_variant(strategy, alpha) for strategy, alpha in choices)


LINE_UPS = {
    "methods": LineUp(
        "The paper's five methods",
        PAPER_METHODS,
        "On this graph BVNS beats the other four. Each method runs as the paper describes it.",
        (150, 181, 0.2, 3),
        k=8,
        evaluations=300_000,
        seed_count=30,
    ),
    "descents": LineUp(
        "BVNS and GRASP, equal descents",
        EQUAL_DESCENTS,
        "On this graph BVNS beats the paper's GRASP. But when both use the same local search "
        "(descent), they are close: both reach the best Comp on nearly every seed.",
        (150, 181, 0.2, 3),
        k=8,
        evaluations=1_000_000,
        seed_count=30,
    ),
    "strategies": LineUp(
        "The three q_max strategies",
        _q_max(("fixed", "10"), ("k", "0.9"), ("size", "4/3")),
        "On this graph the three formulas give q_max = 10, 8 and 12, so expect a tie. What "
        "matters is the size of q_max, not its formula.",
        (150, 178, 0.2, 1),
        k=9,
        evaluations=1_000_000,
        seed_count=15,
    ),
    "q_max": LineUp(
        "q_max too small, right, too large",
        _q_max(("fixed", "1"), ("fixed", "16"), ("fixed", "1000")),
        "This graph has few edges and a large k. Here q_max = 16 beats the other two. With 1, the "
        "search stays stuck. With 1000, most shakes are so strong that the search starts again "
        "from a poor set. On many other graphs a large q_max does no harm.",
        (120, 160, 0.035, 5),
        k=32,
        evaluations=3_000_000,
        seed_count=50,
    ),
    "parts": LineUp(
        "VNS, one part taken away",
        (
            replace(contestant("bvns"), name="All parts"),
            replace(contestant("gvns", descent="pass", shake="none"), name="No shake"),
            replace(contestant("gvns", descent="none"), name="No descent"),
            replace(*_q_max(("fixed", "1")), name="No growing q"),
        ),
        "On this graph VNS with all its parts beats each of the three versions that lack a part.",
        (150, 181, 0.2, 3),
        k=8,
        evaluations=300_000,
        seed_count=50,
    ),
}
