"""How one contestant is doing in a race."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from klsf_core.comparison.contestants import Contestant
from klsf_core.races.budget import Budget
from klsf_core.races.contestant_job import Run
from klsf_core.races.try_table import TryTable

Values = NDArray[np.float64]


@dataclass(frozen=True)
class Standing:
    """One contestant's runs in a race, and the figures that come from them."""

    place_in_line_up: int
    contestant: Contestant
    runs: tuple[Run, ...]  # one for each seed
    tries: TryTable | None = field(compare=False)
    target: int  # the best Comp of the whole race
    budget: Budget

    @property
    def comps(self) -> Values:
        """The best Comp of each seed."""
        return np.array([run.best.comp for run in self.runs], float)

    @property
    def hits(self) -> Values:
        """For each seed, 1 if it reached the target and 0 if it did not."""
        return np.asarray(self.comps == self.target, float)

    @property
    def charges(self) -> Values:
        """Each seed's work to reach the target. A seed that missed it counts the whole budget."""
        return np.array([self._charge(run) for run in self.runs], float)

    @property
    def expected_work(self) -> float:
        """The mean work to reach the target, if a new run starts after each miss."""
        return float(self.charges.sum() / self.hits.sum()) if self.hits.any() else math.inf

    @property
    def front(self) -> float:
        """The amount of work that all its seeds have reached."""
        return min(self.budget.amount if run.is_over else run.work for run in self.runs)

    def _charge(self, run: Run) -> float:
        if run.best.comp > self.target:
            return self.budget.amount
        return run.improvements[-1][0] if run.improvements else 0
