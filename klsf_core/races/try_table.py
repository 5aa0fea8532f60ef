"""The tries of all the seeds of one contestant, packed into arrays."""

from array import array
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from klsf_core.races.budget import Budget
from klsf_core.runs.tries import Try

NO_LABEL = 2**16 - 1  # fills the row of a set with fewer than k labels
_FACTS = ("run", "work", "comp", "q", "outcome")


@dataclass(frozen=True, eq=False)
class TryTable:
    """One row for each try that was made within the budget and recorded."""

    facts: NDArray[np.float64]  # the columns are `_FACTS`
    sets: NDArray[np.uint16]

    def column(self, name: str) -> NDArray[np.float64]:
        return self.facts[:, _FACTS.index(name)]

    def whole_numbers(self, name: str) -> NDArray[np.int64]:
        return self.column(name).astype(np.int64)

    def where(self, rows: NDArray[np.bool_]) -> "TryTable":
        return TryTable(self.facts[rows], self.sets[rows])


class TryTableBuilder:
    """Builds a `TryTable` as a race goes on."""

    def __init__(self, k: int, budget: Budget) -> None:
        self._width, self._budget = max(k, 1), budget
        self._facts, self._sets = array("d"), array("H")

    def add(self, run: int, tries: list[Try], has_q: bool) -> None:
        """`run` is the seed's place among the race's seeds."""
        for point, found, outcome in tries:
            if (work := self._budget.spent(point)) <= self._budget.amount:
                q = int(point.state or 0) if has_q else 0
                self._facts.extend((run, work, found.comp, q, outcome))
                self._sets.extend(found.labels)
                self._sets.extend([NO_LABEL] * (self._width - len(found.labels)))

    def table(self) -> TryTable:
        return TryTable(
            np.array(self._facts).reshape(-1, len(_FACTS)),
            np.array(self._sets, np.uint16).reshape(-1, self._width),
        )
