"""Vertex weighting, with tabu's true count beside it. It is not in the paper."""

from collections.abc import Iterator

import numpy as np

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.algorithms.tabu import TabuWalk, slice_length
from klsf_core.kernels import cover, weighted
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet, Step
from klsf_core.words import counted

_EDGES_A_FOREST_EDGE, _EDGES_FORGIVEN = 1.25, 40
_QUICK_A_CAREFUL = 20  # in the time that it takes
_LINES = {weighted.QUICK: "quick", weighted.CAREFUL: "careful", weighted.KICK: "kick"}
_SPOKEN = {
    "quick": "By the weights alone it trades",
    "careful": "Weights can't settle this, so tabu's best swap trades",
    "kick": "Stuck, so a random kick trades",
}


class WeightedWalk:
    """The walk is too hot for Python, so it runs compiled, any number of moves at a time."""

    def __init__(self, moves: BasicMoves, start: LabelSet) -> None:
        self.current, self._moves, self.quick_moves = start, moves, 0
        self._labels = np.array(start.labels, np.int64)
        self._cover = cover.new_cover(moves.graph, moves.n)
        self._counters = np.zeros(weighted.COUNTERS, np.int64)
        self._counters[: weighted.CLOCK] = start.comp
        self._arguments = moves.graph, moves.parts, moves.choice, self._cover

    def advance(self, budget: int) -> int:
        """Make up to `budget` moves, stopping at a new best. Returns how many it made."""
        moves = self._moves
        made = weighted.weighted_swaps(
            *self._arguments, self._labels, self._counters, budget, moves.evaluations_left
        )
        counters, labels = self._counters.tolist(), tuple(self._labels.tolist())
        moves.evaluations += counters[weighted.EVALUATIONS]
        comp = counters[weighted.COMP]
        self.current = LabelSet(labels, comp) if comp else moves.recount(labels)
        self.line = _LINES[counters[weighted.KIND]]
        self.stalled = counters[weighted.CLOCK] - counters[weighted.IMPROVED_AT]
        self.quick_moves = counters[weighted.QUICK_MOVES]
        return made

    def extra_weights(self) -> dict[int, int]:
        """By vertex, how far above their first value they have grown."""
        extra = self._cover.by_vertex[cover.WEIGHT, :-1] - self._cover.counters[cover.LIGHTEST]
        return {vertex: weight for vertex, weight in enumerate(extra.tolist()) if weight}


def suits_weights(moves: BasicMoves, start: LabelSet) -> bool:
    """Weights see only isolated vertices. With few spare edges, a large forest has islands."""
    edges = sum(moves.graph.size[list(start.labels)].tolist())
    needed = _EDGES_A_FOREST_EDGE * (moves.n - start.comp) - _EDGES_FORGIVEN
    return edges >= needed and len(moves.graph.touch) > 0


def walk_from(moves: BasicMoves, start: LabelSet) -> WeightedWalk | TabuWalk:
    return WeightedWalk(moves, start) if suits_weights(moves, start) else TabuWalk(moves, start)


def for_a_while(
    moves: BasicMoves, walk: WeightedWalk | TabuWalk, careful_moves: int
) -> Iterator[LabelSet]:
    """The best set so far, at short intervals, for about as long as those moves would take."""
    best, made, quick = walk.current, 0, 0
    while (left := careful_moves - (made - quick) - quick // _QUICK_A_CAREFUL) > 0:
        made += walk.advance(min(left, slice_length(moves)))
        quick = walk.quick_moves if isinstance(walk, WeightedWalk) else 0
        best = walk.current if walk.current.comp < best.comp else best
        yield best


def weighting(moves: BasicMoves) -> Iterator[Step]:
    start = moves.fill(moves.empty)
    yield Step("start", start, iterations=0, state=0)
    walk = walk_from(moves, start)
    while True:
        made = walk.advance(moves.stride)
        line = walk.line if isinstance(walk, WeightedWalk) else "kick" if walk.kicked else "careful"
        yield Step(line, walk.current, made, walk.stalled, detail=walk)


def narrate(narrator: Narrator, step: Step) -> None:
    current = step.current
    if step.line == "start":
        narrator.sets["C*"] = current
        text = f"Start from greedy's set: {counted(current.comp, 'component')}."
        plan = "All vertices weigh the same."
        if not suits_weights(narrator.moves, current):
            plan = "It has too few spare edges for weights to help, so every move will be tabu's."
        narrator.tell(f"{text} {plan}", current, name="C", marked=False)
        return
    added, removed = narrator.changes(current)
    narrator.tell(
        f"{_SPOKEN[step.line]} {narrator.names(removed)} for {narrator.names(added)}: "
        f"{narrator.became(current)}; {narrator.against_best()}.",
        current,
        name="C",
    )
    before = narrator.weights
    narrator.weights = step.detail.extra_weights() if isinstance(step.detail, WeightedWalk) else {}
    if narrator.weights != before:
        has_faded = any(narrator.weights.get(vertex, 0) < before[vertex] for vertex in before)
        text = "No fewer vertices are isolated, so each isolated one gains weight"
        ending = ", and all extra weight fades by a quarter." if has_faded else "."
        narrator.tell(text + ending, current, line="raise")


ALGORITHM = Algorithm(
    name="weighting",
    title="Vertex weighting",
    group="Beyond the paper",
    summary="A vertex that stays isolated grows heavier, until a swap that reaches it pays.",
    run=weighting,
    narrate=narrate,
    pseudocode=(
        ("start", "C ← the greedy set;  equal weights"),
        ("", "until it is time to stop:"),
        ("", "  if C is too sparse, or its count"),
        ("", "  showed small components:"),
        ("careful", "    make tabu search's best swap,"),
        ("kick", "    or its kick, if long stalled"),
        ("quick", "  else: swap one of the two cheapest"),
        ("quick", "    labels, to isolate least weight;"),
        ("quick", "    count Comp if it may be a best"),
        ("", "  if no fewer vertices are isolated:"),
        ("raise", "    each of them gains weight 1"),
        ("end", "return the best set seen"),
    ),
    iteration="one swap or kick",
    state="moves stalled",
    endless=True,
    effort=10,
    strides=True,
)
