"""Makes the tries of reduced VNS and simulated annealing in a kernel, many at a time.

Nearly all their tries fail to find a new best set. The shared loop leaves those to the kernel, as
far as its parts have promised what would happen. The run is the same either way.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from klsf_core.kernels.failures import failing_swaps, new_saved
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet

_EDGES_AT_ONCE = 800_000  # tries with this many in all take a few milliseconds
MOST_TRIES = 4096

Margins = NDArray[np.int64]  # a rise in Comp for each of the next tries


class Failures(NamedTuple):
    """Tries in a row that found no new best set. Each was one iteration and one evaluation.

    Each array has one entry for each try. The next `FailureMaker.make` overwrites them.
    """

    sets: NDArray[np.int64]  # a row holds the labels of one set
    comps: NDArray[np.int64]
    qs: NDArray[np.int64]
    current: LabelSet  # the search's set after them


class FailureMaker:
    """Makes such tries for one run. Their q goes through `strengths`, in a circle."""

    def __init__(
        self,
        moves: BasicMoves,
        strengths: range,
        failing: Callable[[], Margins],
        passing: Callable[[], Margins] | None = None,
    ) -> None:
        """The two functions are an acceptance rule's promises. Without `passing`, no try moves."""
        self._moves, self._failing, self._passing = moves, failing, passing
        self._q_min, self._q_max = strengths[0], strengths[-1]
        most_edges = int(np.sort(moves.graph.size)[::-1][: moves.k].sum())
        room = min(1 + _EDGES_AT_ONCE // (most_edges + moves.k + moves.n // 16 + 1), MOST_TRIES)
        self._sets, self._comps = np.empty(room * moves.k, np.int64), np.empty(room, np.int64)
        self._qs = np.arange(room + len(strengths)) % len(strengths) + self._q_min
        self._saved, self._saved_for = new_saved(moves.n), moves.empty

    def make(self, current: LabelSet, q: int, best: int) -> Failures | None:
        """Try random swaps of `current`, starting with strength q. `best` is the lowest Comp yet.

        It makes fewer than `moves.stride` tries, so the loop itself makes the one that meets a
        limit. Return None if it made none.
        """
        moves, size, failing = self._moves, len(current.labels), self._failing()
        most = min(moves.stride - 1, len(self._comps), len(failing))
        if most < 1:
            return None
        if current is not self._saved_for:
            self._saved.comp[:], self._saved_for = 0, current
        sets = self._sets[: most * size].reshape(most, size)
        labels = np.array(current.labels, np.int64)
        passing, best = (self._passing(), best) if self._passing else (failing, moves.n + 1)
        made, moved, comp = failing_swaps(
            moves.graph, self._saved, moves.choice.ties, moves.choice.random, labels, q,
            self._q_min, self._q_max, current.comp, failing, passing, best, sets, self._comps,
        )  # fmt: skip
        if not made:
            return None
        if moved:
            self._saved_for = current = LabelSet(tuple(labels.tolist()), comp)
        moves.evaluations += made
        first = q - self._q_min
        return Failures(sets[:made], self._comps[:made], self._qs[first : first + made], current)
