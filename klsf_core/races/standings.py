"""How one contestant is doing in a race."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from klsf_core.algorithms.plugins.loading import BUILT_IN
from klsf_core.comparison.contestants import Contestant
from klsf_core.races.budget import Budget
from klsf_core.races.contestant_job import Run, Timing
from klsf_core.races.provenance import Provenance
from klsf_core.races.try_table import TryTable

Values = NDArray[np.float64]


def expected(charges: Values, hits: Values) -> float:
    """Return the work of all runs, divided by the number of runs that reached the target."""
    return float(charges.sum() / hits.sum()) if hits.any() else math.inf


@dataclass(frozen=True)
class Standing:
    """One contestant's runs in a race, and the figures that come from them."""

    place_in_line_up: int
    contestant: Contestant
    provenance: Provenance
    runs: tuple[Run, ...]  # one for each seed
    tries: TryTable | None = field(compare=False)
    target: int  # the best Comp of the whole race
    budget: Budget
    timings: tuple[Timing, ...] = field(default=(), compare=False)  # none on the q_max curve
    has_lost_tries: bool = False

    @property
    def makes_tries(self) -> bool:
        """Whether its algorithm makes tries. A saved race may have lost them all the same."""
        declared = None if self.provenance.plugin else BUILT_IN.get(self.contestant.algorithm)
        return not declared or declared.makes_tries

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
        return expected(self.charges, self.hits)

    def charges_in(self, in_seconds: bool) -> Values:
        """Return `charges` in CPU time or in evaluations, whatever the budget's unit is.

        A miss counts the whole budget, converted at the speed of its own run.
        """
        if in_seconds == self.budget.in_seconds:
            return self.charges
        evaluations, seconds, evaluations_to_best, seconds_to_best = np.array(self.timings).T
        if in_seconds:
            to_best, rate = seconds_to_best, seconds / np.maximum(evaluations, 1)
        else:
            to_best, rate = evaluations_to_best, evaluations / np.maximum(seconds, 1e-9)
        return np.asarray(np.where(self.hits, to_best, rate * self.budget.amount), float)

    def expected(self, in_seconds: bool) -> float:
        """Return `expected_work` in CPU time or in evaluations."""
        return expected(self.charges_in(in_seconds), self.hits)

    @property
    def front(self) -> float:
        """The amount of work that all its seeds have reached."""
        return min(self.budget.amount if run.is_over else run.work for run in self.runs)

    def _charge(self, run: Run) -> float:
        if run.best.comp > self.target:
            return self.budget.amount
        return run.improvements[-1][0] if run.improvements else 0
