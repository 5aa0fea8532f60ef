"""The races that we offer, each with a graph on which its lesson holds."""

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
    title: str
    contestants: tuple[Contestant, ...]
    lesson: str  # tests/races/test_line_ups.py checks each on fresh seeds
    family: tuple[int, int, float, int]  # n, ℓ, d and the seed of its graph
    k: int
    evaluations: int
    seed_count: int


def _q_max(*choices: tuple[str, str]) -> tuple[Contestant, ...]:
    return tuple(q_max_variant(strategy, alpha) for strategy, alpha in choices)


LINE_UPS = {
    "methods": LineUp(
        "The paper's five methods",
        PAPER_METHODS,
        "On this graph BVNS beats the other four, each as the paper describes it.",
        (150, 181, 0.2, 3),
        k=8,
        evaluations=300_000,
        seed_count=30,
    ),
    "descents": LineUp(
        "BVNS and GRASP, equal descents",
        EQUAL_DESCENTS,
        "On the graph where BVNS beats the paper's GRASP, equal descents bring the two close: "
        "both reach the best on nearly every seed.",
        (150, 181, 0.2, 3),
        k=8,
        evaluations=1_000_000,
        seed_count=30,
    ),
    "strategies": LineUp(
        "The three q_max strategies",
        _q_max(("fixed", "10"), ("k", "0.9"), ("size", "4/3")),
        "On this graph the three come to q_max = 10, 8 and 12, so expect a tie. What matters is "
        "the size of q_max, not its formula.",
        (150, 178, 0.2, 1),
        k=9,
        evaluations=1_000_000,
        seed_count=15,
    ),
    "q_max": LineUp(
        "q_max too small, right, too large",
        _q_max(("fixed", "1"), ("fixed", "16"), ("fixed", "1000")),
        "On this sparse graph with a large k, q_max = 16 beats both: 1 stays stuck, and 1000 "
        "spends most shakes on poor restarts. On many other graphs a large q_max does no harm.",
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
        "On this graph the whole beats each of the three that lack a part.",
        (150, 181, 0.2, 3),
        k=8,
        evaluations=300_000,
        seed_count=50,
    ),
}
