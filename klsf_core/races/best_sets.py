"""The best sets of a race, and how far any other set is from the nearest of them."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from klsf_core.moves.step import LabelSet
from klsf_core.races.standings import Standing
from klsf_core.races.try_table import NO_LABEL

MOST_BEST_SETS = 400  # that distances are measured to
_ROWS_AT_ONCE = 5000


class BestSets:
    """Every set with the race's best Comp that a seed ended on or tried."""

    def __init__(self, standings: Sequence[Standing]) -> None:
        self.comp = standings[0].target
        found = dict.fromkeys(
            tuple(sorted(run.best.labels))
            for each in standings
            for run in each.runs
            if run.best.comp == self.comp
        )
        for table in (each.tries for each in standings if each.tries):
            rows = np.unique(np.sort(table.sets[table.column("comp") == self.comp]), axis=0)
            found |= dict.fromkeys(tuple(row[row != NO_LABEL].tolist()) for row in rows)
        self.count, self.sets = len(found), list(found)[:MOST_BEST_SETS]
        # Only labels of a best set can count, so all others share the last row, which is empty.
        used = sorted({label for each in self.sets for label in each})
        self._row_of = np.full(NO_LABEL + 1, len(used), np.int32)
        self._row_of[used] = range(len(used))
        self._members = np.zeros((len(used) + 1, len(self.sets)), np.float32)
        for column, labels in enumerate(self.sets):
            self._members[self._row_of[list(labels)], column] = 1

    def swaps_away(self, sets: NDArray[np.uint16], comps: NDArray[np.int64]) -> NDArray[np.int64]:
        """For each row of `sets`, how many labels of the nearest best set it lacks."""
        swaps = np.zeros(len(sets), np.int64)
        for first in range(0, len(sets), _ROWS_AT_ONCE):
            rows = slice(first, first + _ROWS_AT_ONCE)
            swaps[rows] = self._missing_labels(sets[rows]).min(axis=1)
        return np.where(comps == self.comp, 0, swaps)

    def swaps_of(self, sets: Sequence[LabelSet]) -> list[int]:
        """`swaps_away` for a list of sets."""
        comps = np.array([each.comp for each in sets], np.int64)
        return list(self.swaps_away(_as_rows(each.labels for each in sets), comps).tolist())

    def nearest(self, found: LabelSet) -> LabelSet:
        """The best set that is fewest swaps away."""
        missing = self._missing_labels(_as_rows([found.labels]))[0]
        return LabelSet(self.sets[int(missing.argmin())], self.comp)

    def _missing_labels(self, sets: NDArray[np.uint16]) -> NDArray[np.float32]:
        count, width = sets.shape
        starts, ones = np.arange(count + 1) * width, np.ones(sets.size, np.float32)
        holds = csr_array((ones, self._row_of[sets].ravel(), starts), (count, len(self._members)))
        return np.asarray(self._members.sum(axis=0) - holds @ self._members)


def _as_rows(sets: Iterable[tuple[int, ...]]) -> NDArray[np.uint16]:
    sets = list(sets)
    rows = np.full((len(sets), max([1, *map(len, sets)])), NO_LABEL, np.uint16)
    for row, labels in zip(rows, sets, strict=True):
        row[: len(labels)] = labels
    return rows
