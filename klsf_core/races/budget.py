"""How much work each run of a race may do."""

from typing import NamedTuple

from klsf_core.runs.findings import Milestone
from klsf_core.runs.search import Search
from klsf_core.runs.stop import StopRule
from klsf_core.runs.trace import TracePoint


class Budget(NamedTuple):
    """The most work that one run may do, in evaluations or in seconds."""

    amount: float
    in_seconds: bool = False  # of CPU time; otherwise evaluations

    @property
    def stop(self) -> StopRule:
        return (
            StopRule(self.amount) if self.in_seconds else StopRule(max_evaluations=int(self.amount))
        )

    @property
    def text(self) -> str:
        """The budget in words, such as "10,000 evaluations"."""
        if self.in_seconds:
            return f"{self.amount:g} s of CPU time"
        return f"{self.amount:,} evaluations"

    @property
    def first(self) -> float:
        """The amount of work at which a race's log axis starts."""
        return 2e-5 if self.in_seconds else self.amount / 1000

    def spent(self, run: Search | Milestone | TracePoint) -> float:
        """Return the work done so far, in this budget's unit."""
        return run.seconds if self.in_seconds else run.evaluations or 0

    def has_ended(self, search: Search) -> bool:
        return bool(search.stop_reason) or self.spent(search) >= self.amount
