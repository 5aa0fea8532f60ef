"""Counts how often a run has tried each shake strength q, and how often that improved it."""

from collections import defaultdict
from typing import Any

import numpy as np
from numpy.typing import NDArray

from klsf_core.moves.basic import BasicMoves
from klsf_core.runs.result import QTally


class ShakeCounts:
    """The tries and wins of one run, by q.

    A step's state is q if the algorithm declares that it shakes, or if a plug-in has reported a q
    to its `moves`.
    """

    def __init__(self, is_declared: bool, moves: BasicMoves) -> None:
        self.is_declared, self._moves = is_declared, moves
        self._tries: defaultdict[float, int] = defaultdict(int)
        self._wins: defaultdict[float, int] = defaultdict(int)

    @property
    def state_is_q(self) -> bool:
        return self.is_declared or self._moves.reported_q is not None

    def q_of(self, state: float | None) -> int | None:
        """Return the strength of the shake in a step with this state, or None if it had none."""
        if self.is_declared or self._moves.reported_q:  # `state_is_q` would cost one more call
            return None if state is None else int(state)
        return self._moves.fixed_q

    def add(self, state: float, iterations: int, improved: bool) -> None:
        """Count iterations that had this state, if it is a q."""
        if self.is_declared or self._moves.reported_q:
            self._tries[state] += iterations
            if improved:
                self._wins[state] += 1

    def add_failures(self, qs: NDArray[Any]) -> None:
        """Count one failed try for each entry of `qs`."""
        for q, tries in enumerate(np.bincount(qs).tolist()):
            if tries:
                self._tries[q] += tries

    def tally(self) -> tuple[QTally, ...]:
        """Return the counts so far, with the lowest q first."""
        return tuple(QTally(int(q), n, self._wins[q]) for q, n in sorted(self._tries.items()))
