"""Vertex weighting, helped by moves of tabu search. It is not in Consoli et al. (2015)."""

from collections.abc import Iterator

import numpy as np

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.declaring.work_estimates import scanning
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.algorithms.tabu import TabuWalk, slice_length
from klsf_core.kernels import cover, weighted
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet, Step
from klsf_core.words import counted

_EDGES_PER_FOREST_EDGE, _EDGE_ALLOWANCE = 1.25, 40
_QUICK_MOVES_PER_CAREFUL = 20  # this many quick moves take as long as one move of tabu search
_LINES = {weighted.QUICK: "quick", weighted.CAREFUL: "careful", weighted.KICK: "kick"}
_MOVE_SENTENCES = {
    "quick": "Guided by the weights, it replaces {old} with {new}.",
    "careful": "Weights can't help here, so a tabu search move replaces {old} with {new}.",
    "kick": "It is stuck, so a random kick replaces {old} with {new}.",
}


class WeightedWalk:
    """A vertex weighting search in progress. It runs in numba, any number of moves at a time."""

    def __init__(self, moves: BasicMoves, start: LabelSet) -> None:
        self.current, self._moves, self.quick_moves = start, moves, 0
        self._labels = np.array(start.labels, np.int64)
        self._cover = cover.new_cover(moves.graph, moves.n)
        self._counters = np.zeros(weighted.COUNTERS, np.int64)
        self._counters[: weighted.CLOCK] = start.comp
        self._arguments = moves.graph, moves.parts, moves.choice, self._cover

    def advance(self, budget: int) -> int:
        """Make up to `budget` moves, and return how many. It stops early at a new best set."""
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
        """Return how much weight each vertex has gained, for those that have gained any."""
        extra = self._cover.by_vertex[cover.WEIGHT, :-1] - self._cover.counters[cover.LIGHTEST]
        return {vertex: weight for vertex, weight in enumerate(extra.tolist()) if weight}


def suits_weights(moves: BasicMoves, start: LabelSet) -> bool:
    """Whether vertex weights can guide a search from `start`.

    Weights only notice isolated vertices. If a set has few more edges than its forest needs, it
    also leaves small components, which weights do not notice.
    """
    edges = sum(moves.graph.size[list(start.labels)].tolist())
    needed = _EDGES_PER_FOREST_EDGE * (moves.n - start.comp) - _EDGE_ALLOWANCE
    return edges >= needed and len(moves.graph.touch) > 0


def walk_from(moves: BasicMoves, start: LabelSet) -> WeightedWalk | TabuWalk:
    """Start a vertex weighting search if weights can help, and a tabu search if not."""
    return WeightedWalk(moves, start) if suits_weights(moves, start) else TabuWalk(moves, start)


def for_a_while(
    moves: BasicMoves, walk: WeightedWalk | TabuWalk, careful_moves: int
) -> Iterator[LabelSet]:
    """Run `walk` for about as long as `careful_moves` moves of tabu search would take.

    It yields the best set so far at short intervals.
    """
    best, made, quick = walk.current, 0, 0
    while (left := careful_moves - (made - quick) - quick // _QUICK_MOVES_PER_CAREFUL) > 0:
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
        text = (
            f"The search starts from greedy's set, which has {counted(current.comp, 'component')}."
        )
        plan = "All vertices weigh the same."
        if not suits_weights(narrator.moves, current):
            plan = "Weights can't help with so few edges, so it will only use tabu search."
        narrator.tell(f"{text} {plan}", current, name="C", marked=False)
        return
    added, removed = narrator.changes(current)
    move = _MOVE_SENTENCES[step.line].format(old=narrator.names(removed), new=narrator.names(added))
    sentences = move, narrator.effect(current), narrator.compare_with_best()
    narrator.tell(" ".join(sentences), current, name="C")
    before = narrator.weights
    narrator.weights = step.detail.extra_weights() if isinstance(step.detail, WeightedWalk) else {}
    if narrator.weights != before:
        has_faded = any(narrator.weights.get(vertex, 0) < before[vertex] for vertex in before)
        text = (
            "The number of isolated vertices (those with no edge) did not fall. "
            "So each isolated vertex gains weight."
        )
        if has_faded:
            text += " Then all the weight gained so far shrinks by a quarter."
        narrator.tell(text, current, line="raise")


ALGORITHM = Algorithm(
    name="weighting",
    title="Vertex weighting",
    summary="Gives each vertex a weight. A vertex that stays isolated (with no edge) gets "
    "heavier, until a swap that connects it becomes the best choice.",
    run=weighting,
    narrate=narrate,
    work=scanning,
    pseudocode=(
        ("start", "C ← the greedy set;  equal weights"),
        ("", "until it is time to stop:"),
        ("", "  if C has too few edges, or small"),
        ("", "  components were found:"),
        ("careful", "    make tabu search's best swap,"),
        ("kick", "    or a random kick if stuck"),
        ("quick", "  else: make the swap that leaves"),
        ("quick", "    the least weight isolated, trying"),
        ("quick", "    only the 2 least needed labels;"),
        ("quick", "    count Comp if it may be the best"),
        ("", "  if no fewer vertices are isolated:"),
        ("raise", "    add 1 to each one's weight"),
        ("end", "return the best set seen"),
    ),
    iteration="one swap or kick",
    state="moves stalled",
    endless=True,
    effort=10,
    strides=True,
)
