"""Measures the search landscape, to show why VNS works.

It counts how many sets of k labels have each Comp, and how often a shake escapes a local optimum.
"""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet
from klsf_core.problem.instance import Instance
from klsf_core.teaching.hints import best_change

MAX_ENUMERATED = 60_000
SAMPLED_SETS, SAMPLED_DESCENTS = 5000, 200
SHAKES = 300
RESTARTS = 1000
_OFFERED_OPTIMA = 60
_SETS_PER_SLICE = 200


@dataclass(frozen=True)
class Landscape:
    """The sets of k labels and their local optima, either all of them or a sample."""

    set_count: int  # how many sets of k labels exist
    enumerated: bool  # true if every set was counted, and false for a sample
    sets: Counter[int]  # how many sets have each Comp
    local_optima: Counter[int]
    examples: list[LabelSet]  # some of those local optima, best first
    by_distance: Counter[tuple[int, int]]  # how many sets have each (swaps from the best, Comp)
    optima: list[LabelSet]  # all the local optima found, best first


def survey(instance: Instance, k: int) -> Iterator[Landscape | None]:
    """Measure the landscape. Yield None while working, and the `Landscape` at the end.

    A local optimum is a set of k labels that no single swap improves.
    """
    moves = BasicMoves(instance, k)
    set_count = math.comb(moves.label_count, moves.k)
    enumerated = set_count <= MAX_ENUMERATED
    sets: list[LabelSet] = []
    optima: list[LabelSet] = []
    yield from (_enumerate if enumerated else _sample)(moves, sets, optima)
    optima = sorted(set(optima), key=lambda each: (each.comp, each.labels))
    examples = optima[:: math.ceil(len(optima) / _OFFERED_OPTIMA)]
    yield Landscape(
        set_count,
        enumerated,
        Counter(each.comp for each in sets),
        Counter(each.comp for each in optima),
        examples,
        distances_from(optima[0], sets),
        optima,
    )


def distances_from(best: LabelSet, sets: list[LabelSet]) -> Counter[tuple[int, int]]:
    """Count the sets by their number of swaps from `best`, and by their Comp."""
    labels = set(best.labels)
    return Counter((len(labels.difference(each.labels)), each.comp) for each in sets)


def _enumerate(moves: BasicMoves, sets: list[LabelSet], optima: list[LabelSet]) -> Iterator[None]:
    """Add every set of k labels to `sets`, and every local optimum to `optima`.

    Two sets are one swap apart exactly when they share all labels but one. So it is enough to know
    the best way to complete each set of k − 1 labels.
    """
    everything: list[tuple[LabelSet, int]] = []
    best_completion: dict[int, int] = {}
    for labels in combinations(range(moves.label_count), moves.k):
        current, mask = moves.evaluate(labels), sum(1 << label for label in labels)
        everything.append((current, mask))
        for rest in (mask ^ 1 << label for label in labels):
            best_completion[rest] = min(best_completion.get(rest, moves.n), current.comp)
        if len(everything) % _SETS_PER_SLICE == 0:
            yield None
    for current, mask in everything:
        sets.append(current)
        if all(best_completion[mask ^ 1 << label] == current.comp for label in current.labels):
            optima.append(current)


def _sample(moves: BasicMoves, sets: list[LabelSet], optima: list[LabelSet]) -> Iterator[None]:
    for _ in range(SAMPLED_DESCENTS):
        sets.extend(moves.random_set() for _ in range(SAMPLED_SETS // SAMPLED_DESCENTS))
        current = moves.local_search(moves.random_set())
        while hint := best_change(moves, current):
            current = hint.result
        optima.append(LabelSet(tuple(sorted(current.labels)), current.comp))
        yield None


def escape_chances(instance: Instance, k: int, start: LabelSet) -> Iterator[list[float] | None]:
    """Measure how often one BVNS iteration from `start` ends at a better set.

    Yield None while working. At the end, yield that share for each q from 1 to 2k.
    """
    moves = BasicMoves(instance, k)
    chances = []
    for q in range(1, 2 * moves.k + 1):
        ends = (moves.local_search(moves.fill(moves.shake(start, q))) for _ in range(SHAKES))
        chances.append(sum(end.comp < start.comp for end in ends) / SHAKES)
        yield None
    yield chances


def restart_chance(instance: Instance, k: int, start: LabelSet) -> Iterator[float | None]:
    """Measure how often one restart ends at a better set than `start`.

    A restart is one iteration of the built-in multistart: a random set, then local search. Yield
    None while working, and the share at the end.
    """
    moves = BasicMoves(instance, k)
    better = 0
    for done in range(1, RESTARTS + 1):
        better += moves.local_search(moves.random_set()).comp < start.comp
        if done % _SETS_PER_SLICE == 0:
            yield None
    yield better / RESTARTS
