"""The ready-made races. Each comes with a graph on which its lesson is true."""

from dataclasses import replace
from typing import NamedTuple

from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.comparison.contestants import (
    EQUAL_DESCENTS,
    PAPER_METHODS,
    Contestant,
    contestant,
    q_max_variant,
    with_distinct_names,
)
from klsf_core.problem.generator import generate
from klsf_core.problem.instance import Instance
from klsf_core.scenarios.examples import example
from klsf_core.scenarios.scenario import Origin


class LineUp(NamedTuple):
    """A ready-made race: its contestants, its lesson, and the graph and budget that show it."""

    title: str
    contestants: tuple[Contestant, ...]
    lesson: str  # it claims only what tests/races/test_line_ups.py checks on fresh seeds
    graph: str | tuple[int, int, float, int]  # an example's name, or the arguments of `generate`
    k: int
    evaluations: int
    seed_count: int
    descriptions: tuple[str, ...]  # what each contestant does, with no hint of the result
    leads_to_curve: bool = False  # its contestants are points on the q_max curve

    def instance(self) -> Instance:
        """Return the graph on which the lesson is true."""
        return example(self.graph) if isinstance(self.graph, str) else generate(*self.graph)

    @property
    def origin(self) -> Origin:
        """Where the line-up's graph comes from."""
        if isinstance(self.graph, str):
            return Origin.bundled(self.graph)
        return Origin.generated(*self.graph)

    @property
    def replaced(self) -> list[str]:
        """The names of the line-up's algorithms that a plug-in has taken for itself."""
        return [each.algorithm for each in self.contestants if ALGORITHMS[each.algorithm].is_plugin]

    @property
    def entered(self) -> tuple[Contestant, ...]:
        """The contestants that really race. A plug-in never races under a built-in one's title."""
        return with_distinct_names(
            [
                Contestant(ALGORITHMS[each.algorithm].title, each.algorithm)
                if each.algorithm in self.replaced
                else each
                for each in self.contestants
            ]
        )


def _q_max(*choices: tuple[str, str]) -> tuple[Contestant, ...]:
    return tuple(q_max_variant(strategy, alpha) for strategy, alpha in choices)


LINE_UPS = {
    "methods": LineUp(
        "The paper's five methods",
        PAPER_METHODS,
        "On this graph, BVNS usually beats the other four.",
        (150, 181, 0.2, 3),
        k=8,
        evaluations=300_000,
        seed_count=30,
        descriptions=(
            "Checks the label sets one by one, until it has the best one or the budget ends.",
            "Tests every next label, lets greedy finish each set, and keeps the label that did "
            "best.",
            "Keeps many sets, and builds each new set from the labels of two parents.",
            "Builds a new greedy set from a random first label, tests one swap, and starts again.",
            "Shakes its best set and then does local search, and shakes harder each time that "
            "fails.",
        ),
    ),
    "descents": LineUp(
        "BVNS and GRASP, equal descents",
        EQUAL_DESCENTS,
        "On this graph, all four usually reach the best Comp on nearly every seed.",
        (150, 181, 0.2, 3),
        k=8,
        evaluations=1_000_000,
        seed_count=30,
        descriptions=(
            "Builds a new greedy set each time, and then looks once for a swap of each label.",
            "Shakes its best set each time, and then looks once for a swap of each label.",
            "Builds a new greedy set each time, and then swaps labels until no swap helps.",
            "Shakes its best set each time, and then swaps labels until no swap helps.",
        ),
    ),
    "strategies": LineUp(
        "The three q_max strategies",
        _q_max(("fixed", "10"), ("k", "0.9"), ("size", "4/3")),
        "On this graph, the three formulas give q_max = 10, 8 and 12. They usually tie.",
        (150, 178, 0.2, 1),
        k=9,
        evaluations=1_000_000,
        seed_count=15,
        descriptions=(
            "BVNS whose strongest shake is a fixed number, the same on every graph.",
            "BVNS whose strongest shake depends on k, the number of labels allowed.",
            "BVNS whose strongest shake depends on |C|, the number of labels in its set.",
        ),
        leads_to_curve=True,
    ),
    "q_max": LineUp(
        "How large should q_max be?",
        _q_max(("fixed", "1"), ("fixed", "16"), ("fixed", "1000")),
        "On this graph, q_max = 16 usually beats the other two. Another graph may give another "
        "result.",
        (120, 160, 0.035, 5),
        k=32,
        evaluations=3_000_000,
        seed_count=50,
        descriptions=(
            "BVNS whose shake always has the lowest strength, q = 1.",
            "BVNS whose shake grows stronger after each failure, up to q = 16.",
            "BVNS whose shake grows stronger after each failure, up to q = 1000.",
        ),
        leads_to_curve=True,
    ),
    "restart": LineUp(
        "Shake or restart?",
        (
            contestant("bvns"),
            Contestant("Multistart", "multistart"),
            contestant("grasp"),
            replace(
                contestant("gvns", descent="pass", acceptance="equal"), name="VNS accepting ties"
            ),
        ),
        "On this graph, BVNS usually beats Multistart. A small shake keeps most of a good set, "
        "but a random restart keeps nothing. GRASP restarts from greedy sets, and does as well as "
        "BVNS or better. Accepting ties helps VNS a little, but 50 seeds may not show it.",
        "region",
        k=11,
        evaluations=88_000,
        seed_count=50,
        descriptions=(
            "Shakes its best set and then does local search, and shakes harder each time that "
            "fails.",
            "Draws a new random set each time, and then does the same local search as BVNS.",
            "Builds a new greedy set each time, and then repeats local search while that helps.",
            "Works like BVNS, but also moves to a new set that is just as good as its best one.",
        ),
    ),
    "parts": LineUp(
        "VNS, one part taken away",
        (
            replace(contestant("bvns"), name="All parts"),
            replace(contestant("gvns", descent="pass", shake="none"), name="No shake"),
            replace(contestant("gvns", descent="none"), name="No descent"),
            replace(*_q_max(("fixed", "1")), name="No growing q"),
        ),
        "On this graph, VNS with all its parts usually beats each version that lacks a part.",
        (150, 181, 0.2, 3),
        k=8,
        evaluations=300_000,
        seed_count=50,
        descriptions=(
            "Shakes its best set and then does local search, and shakes harder each time that "
            "fails.",
            "Does local search on its best set again and again, but never shakes it.",
            "Shakes its best set and refills it greedily, but does no local search.",
            "Shakes its best set and then does local search, but the shake always has strength "
            "q = 1.",
        ),
    ),
}
