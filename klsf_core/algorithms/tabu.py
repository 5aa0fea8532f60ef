"""Tabu search on best swaps. It is not in the paper."""

from collections.abc import Iterator

import numpy as np

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.declaring.parameters import Count
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.kernels import swaps
from klsf_core.kernels.swaps import KICK_AFTER, TENURE
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet, Step
from klsf_core.words import counted


class TabuWalk:
    """The walk is too hot for Python, so it runs compiled, any number of moves at a time."""

    def __init__(
        self, moves: BasicMoves, start: LabelSet, tenure: int = TENURE, kick_after: int = KICK_AFTER
    ) -> None:
        self.current, self.kicked, self._moves = start, False, moves
        self._labels = np.array(start.labels, np.int64)
        self._frozen_until = np.zeros(moves.label_count, np.int64)
        self._counters = np.array([0, start.comp, start.comp, start.comp, 0, 0, 0], np.int64)
        self._arguments = (
            moves.graph, moves.parts, moves.choice,
            self._labels, self._frozen_until, self._counters, tenure, kick_after,
        )  # fmt: skip
        self.stalled = 0

    def advance(self, budget: int) -> int:
        """Make up to `budget` moves, stopping at a new best. Returns how many it made."""
        made = swaps.tabu_swaps(*self._arguments, budget, self._moves.evaluations_left)
        counters = self._counters.tolist()
        self._moves.evaluations += counters[swaps.EVALUATIONS]
        self.current = LabelSet(tuple(self._labels.tolist()), counters[swaps.COMP])
        self.kicked, self.stalled = bool(counters[swaps.KICKED]), counters[swaps.STALLED]
        return made

    def frozen(self) -> list[int]:
        """The labels that the next swap may not touch."""
        return list(np.flatnonzero(self._frozen_until > self._counters[swaps.CLOCK] + 1).tolist())


def slice_length(moves: BasicMoves) -> int:
    """How many moves take a few milliseconds at most."""
    return 1 + 10**6 // (len(moves.graph.tail) + 1000)


def tabu(moves: BasicMoves, tenure: int, kick_after: int) -> Iterator[Step]:
    start = moves.fill(moves.empty)
    yield Step("start", start, iterations=0, state=0)
    walk = TabuWalk(moves, start, tenure, kick_after)
    while True:
        made = walk.advance(moves.stride)
        yield Step("kick" if walk.kicked else "swap", walk.current, made, walk.stalled, detail=walk)


def narrate(narrator: Narrator, step: Step) -> None:
    current = step.current
    added, removed = narrator.changes(current)
    if step.line == "start":
        narrator.sets["C*"] = current
        narrator.tell(
            f"Start from greedy's set: {counted(current.comp, 'component')}.",
            current,
            name="C",
            marked=False,
        )
        return
    move = "Stuck, so a random kick trades" if step.line == "kick" else "The best swap trades"
    frozen = step.detail_as(TabuWalk).frozen()
    narrator.tell(
        f"{move} {narrator.names(removed)} for {narrator.names(added)}: {narrator.became(current)}; "
        f"{narrator.against_best()}. Tabu now: {narrator.names(frozen)}.",
        current,
        name="C",
    )


ALGORITHM = Algorithm(
    name="tabu",
    title="Tabu search",
    group="Beyond the paper",
    summary="Always makes the best swap on offer, even a bad one, and may not undo it for a while.",
    run=tabu,
    narrate=narrate,
    pseudocode=(
        ("start", "C ← the greedy set"),
        ("", "until it is time to stop:"),
        ("", "  if it has stalled for too long:"),
        ("kick", "    replace a few labels at random"),
        ("", "  else:"),
        ("swap", "    among half of C, drawn at random,"),
        ("swap", "    make the best swap that is not tabu;"),
        ("swap", "    both labels turn tabu a while"),
        ("end", "return the best set seen"),
    ),
    iteration="one swap or kick",
    state="moves stalled",
    parameters=(
        Count(
            "tenure",
            "Tenure",
            "A dropped label stays out for a random number of moves, from 1 up to this.",
            TENURE,
            least=1,
            most=10_000,
        ),
        Count(
            "kick_after",
            "Kick after",
            "Moves without a new low, since the last kick, before the next one.",
            KICK_AFTER,
            least=1,
            most=10**9,
        ),
    ),
    endless=True,
    effort=2,
    strides=True,
)
