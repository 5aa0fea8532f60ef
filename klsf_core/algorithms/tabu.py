"""Tabu search with swaps. It is not in Consoli et al. (2015)."""

from collections.abc import Iterator

import numpy as np

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.declaring.parameters import Count
from klsf_core.algorithms.declaring.work_estimates import scanning
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.kernels import swaps
from klsf_core.kernels.swaps import KICK_AFTER, TENURE
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet, Step
from klsf_core.words import counted


class TabuWalk:
    """A tabu search in progress. It runs in numba, any number of moves at a time."""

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
        """Make up to `budget` moves, and return how many. It stops early at a new best set."""
        made = swaps.tabu_swaps(*self._arguments, budget, self._moves.evaluations_left)
        counters = self._counters.tolist()
        self._moves.evaluations += counters[swaps.EVALUATIONS]
        self.current = LabelSet(tuple(self._labels.tolist()), counters[swaps.COMP])
        self.kicked, self.stalled = bool(counters[swaps.KICKED]), counters[swaps.STALLED]
        return made

    def frozen(self) -> list[int]:
        """Return the tabu labels, which the next swap may not add or remove."""
        return list(np.flatnonzero(self._frozen_until > self._counters[swaps.CLOCK] + 1).tolist())


def slice_length(moves: BasicMoves) -> int:
    """Return a number of moves that takes a few milliseconds at most."""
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
            f"The search starts from greedy's set, which has {counted(current.comp, 'component')}.",
            current,
            name="C",
            marked=False,
        )
        return
    old, new = narrator.names(removed), narrator.names(added)
    if step.line == "kick":
        move = f"It is stuck, so a random kick replaces {old} with {new}."
    else:
        move = f"The best swap it tried replaces {old} with {new}."
    frozen = step.detail_as(TabuWalk).frozen()
    tabu_now = f"Tabu (may not move): {narrator.names(frozen)}." if frozen else "No label is tabu."
    sentences = move, narrator.effect(current), narrator.compare_with_best(), tabu_now
    narrator.tell(" ".join(sentences), current, name="C")


ALGORITHM = Algorithm(
    name="tabu",
    title="Tabu search",
    summary="Makes the best swap that it finds, even if the set gets worse. Undoing that swap is "
    "then tabu (forbidden) for a few moves.",
    run=tabu,
    narrate=narrate,
    work=scanning,
    pseudocode=(
        ("start", "C ← the greedy set"),
        ("", "until it is time to stop:"),
        ("", "  if it has been stuck for too long:"),
        ("kick", "    replace a few labels at random"),
        ("", "  else:"),
        ("swap", "    pick half of C at random; make"),
        ("swap", "    their best swap that is not tabu;"),
        ("swap", "    forbid undoing it for a few moves"),
        ("end", "return the best set seen"),
    ),
    iteration="one swap or kick",
    state="moves stalled",
    parameters=(
        Count(
            "tenure",
            "Tenure",
            "How long a dropped label is tabu, so that it may not come back. Each time, this is "
            "a random number of moves from 1 to the tenure.",
            TENURE,
            least=1,
            most=10_000,
        ),
        Count(
            "kick_after",
            "Kick after",
            "A kick replaces a few labels at random. It comes after this many moves in a row "
            "that do not beat the lowest Comp since the last kick.",
            KICK_AFTER,
            least=1,
            most=10**9,
        ),
    ),
    endless=True,
    effort=2,
    strides=True,
)
