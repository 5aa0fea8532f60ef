"""A lower bound that rises while `exact` runs, so that a run that is stopped has a useful one."""

import copy
import sys
import time
from collections.abc import Generator, Iterator
from contextlib import closing

from klsf_core.algorithms.proving.search_tree import SearchTree
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet, Step

_SHARE = 1 / 16  # of the time that the search takes
# A search that has barely begun its tree may never end. Then the bound gets as much time as it.
_BARELY_BEGUN, _AFTER_SECONDS = 0.01, 0.5
# It starts when its share is enough to build a tree, so a short run does without it.
_SECONDS_TO_START, _SECONDS_PER_EDGE = 0.003, 2e-7


class RisingBound:
    """Proves that no set has a Comp below a goal, for higher and higher goals.

    A tree that must beat a low goal cuts most branches at once, so each proof is short. This work
    is not counted as evaluations, and gives the search no set. So the search runs as it would
    without it.
    """

    def __init__(self, moves: BasicMoves) -> None:
        self._bound, self._moves = moves.floor, copy.copy(moves)
        self._moves.evaluations, self._moves.evaluation_limit = 0, sys.maxsize
        self._tree: SearchTree | None = None
        self._step, self._last_cost = 1, 0
        self._credit = -_SECONDS_TO_START - _SECONDS_PER_EDGE * len(moves.graph.tail)

    def catch_up(self, seconds: float, best: int) -> int:
        """Work for about this long, and return the bound. `best` is the best Comp found.

        The bound stays below `best`, because the search itself makes the last step of the proof.
        """
        until = time.perf_counter() + self._credit + seconds
        while time.perf_counter() < until and self._bound < best - 1:
            self._advance(best - 1)
        self._credit = until - time.perf_counter()
        return min(self._bound, best - 1)

    def _advance(self, highest_goal: int) -> None:
        if not self._tree:
            # A step that is too long never ends, and then gives nothing.
            self._step = min(self._step, max((highest_goal - self._bound) // 3, 1))
            goal = LabelSet((), self._bound + self._step)
            self._tree = SearchTree(self._moves, goal, prune=True)
        self._tree.advance_briefly()
        if not self._tree.is_done:
            return
        # Choose the next step so that each proof costs about twice as much as the one before.
        cost, self._moves.evaluations = self._moves.evaluations, 0
        if 2 * cost <= 3 * self._last_cost:
            self._step *= 2
        elif cost > 3 * self._last_cost:
            self._step = max(self._step // 2, 1)
        self._bound, self._tree, self._last_cost = self._tree.best.comp, None, cost


def with_rising_bound(moves: BasicMoves, steps: Generator[Step, None, None]) -> Iterator[Step]:
    """Pass on the steps of a search, and work on their lower bound in between."""
    rising, searched = RisingBound(moves), 0.0
    with closing(steps):
        while True:
            started, step = time.perf_counter(), next(steps)
            searched += (seconds := time.perf_counter() - started)
            if step.lower_bound < step.current.comp:
                done = step.progress() if step.progress and searched > _AFTER_SECONDS else 1
                share = 1 if done < _BARELY_BEGUN else _SHARE
                bound = rising.catch_up(share * seconds, step.current.comp)
                step = step._replace(lower_bound=max(step.lower_bound, bound))
            yield step
