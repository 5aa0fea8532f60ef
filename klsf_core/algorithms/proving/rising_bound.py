"""A lower bound that rises while `exact` runs, so that a run that is stopped has a useful one."""

import copy
import sys
import time
from collections.abc import Generator, Iterator
from contextlib import closing

from klsf_core.algorithms.proving.search_tree import SearchTree
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet, Step

# The bound's time, as a share of the search's. Each goal costs twice as much as the one before, so
# more time buys less and less. After the first seconds it gets a smaller share.
_SHARE, _LATER_SHARE, _FIRST_SECONDS = 1 / 16, 1 / 64, 4.0
# A search that has barely begun its tree may never end. Then the bound gets as much time as it.
_BARELY_BEGUN, _AFTER_SECONDS = 0.01, 0.5
_LOOK_EVERY_SECONDS = 0.1  # estimating the progress is too slow to do at every step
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


def _share(step: Step, searched: float) -> float:
    """Return the bound's share of the time, for a search that has run for this many seconds."""
    if step.progress and step.progress() < _BARELY_BEGUN:
        return 1.0
    return _SHARE if searched < _FIRST_SECONDS else _LATER_SHARE


def with_rising_bound(moves: BasicMoves, steps: Generator[Step, None, None]) -> Iterator[Step]:
    """Pass on the steps of a search, and work on their lower bound in between."""
    rising, searched = RisingBound(moves), 0.0
    share, next_look = _SHARE, _AFTER_SECONDS
    with closing(steps):
        while True:
            started, step = time.perf_counter(), next(steps)
            searched += (seconds := time.perf_counter() - started)
            if searched >= next_look:
                share, next_look = _share(step, searched), searched + _LOOK_EVERY_SECONDS
            if step.lower_bound < step.current.comp:
                bound = rising.catch_up(share * seconds, step.current.comp)
                step = step._replace(lower_bound=max(step.lower_bound, bound))
            yield step
