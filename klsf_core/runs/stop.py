"""The limits that end a run."""

import sys
from dataclasses import dataclass

from klsf_core.errors import InputError, real_number, whole_number
from klsf_core.problem.limits import MAX_ITERATIONS

# Each text completes the sentence "Stopped because …".
REASONS = {
    "floor": "it reached the floor, which no label set can beat",
    "proved": "no better set can exist",
    "target": "it reached the target",
    "time": "it reached the time limit",
    "iterations": "it reached the iteration limit",
    "evaluations": "it reached the evaluation limit",
    "patience": "it went too long without an improvement",
    "finished": "the algorithm came to its end",
    "worker": "a worker failed",
    "user": "you stopped it",
}


@dataclass(frozen=True)
class StopRule:
    """The limits of a run. The first one that is reached ends it. None means no limit."""

    time_limit: float | None = None
    max_iterations: int | None = None
    patience: int | None = None  # iterations without improvement
    target: int | None = None
    max_evaluations: int | None = None

    def __post_init__(self) -> None:
        if self.time_limit is not None and real_number("The time limit", self.time_limit) <= 0:
            raise InputError(f"The time limit must be above 0, not {self.time_limit:g}.")
        for title, value in (
            ("The iteration limit", self.max_iterations),
            ("The limit on iterations without improvement", self.patience),
            ("The target", self.target),
            ("The evaluation limit", self.max_evaluations),
        ):
            if value is not None:
                whole_number(title, value, 1, MAX_ITERATIONS)

    @property
    def has_budget(self) -> bool:
        """Return whether a limit on work is set. A target is not one: it may never be reached."""
        return any((self.time_limit, self.max_iterations, self.patience, self.max_evaluations))

    def reason(
        self, comp: int, seconds: float, iterations: int, stalled: int, evaluations: int
    ) -> str | None:
        """Return the key in `REASONS` of a limit that has been reached, or None.

        `stalled` is the number of iterations since the last improvement.
        """
        if self.target is not None and comp <= self.target:
            return "target"
        if self.max_iterations is not None and iterations >= self.max_iterations:
            return "iterations"
        if self.max_evaluations is not None and evaluations >= self.max_evaluations:
            return "evaluations"
        if self.patience is not None and stalled >= self.patience:
            return "patience"
        if self.time_limit is not None and seconds >= self.time_limit:
            return "time"
        return None

    def iterations_left(self, iterations: int, stalled: int) -> int:
        """Return how many more iterations the iteration limit and the patience allow."""
        return min(
            (self.max_iterations or sys.maxsize) - iterations,
            (self.patience or sys.maxsize) - stalled,
        )
