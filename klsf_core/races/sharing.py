"""Lets several visitors watch one race, each from its start and at their own time."""

import threading
from collections.abc import Sequence
from uuid import uuid4

from klsf_core.comparison.contestants import Contestant
from klsf_core.jobs.pool import Pool
from klsf_core.problem.instance import Instance
from klsf_core.races.budget import Budget
from klsf_core.races.race import Outcome, Race
from klsf_core.races.race_steps import RaceStep, race_steps


class SharedRace(Race):
    """A race that runs while someone waits for it. Whoever starts it is its first watcher."""

    def __init__(
        self,
        pool: Pool,
        instance: Instance,
        k: int,
        contestants: Sequence[Contestant],
        seeds: Sequence[int],
        budget: Budget,
    ) -> None:
        super().__init__(pool, instance, k, contestants, seeds, budget)
        self._n, self._lock = instance.n, threading.Lock()
        self._watchers, self._is_abandoned = 1, False
        self._steps: list[RaceStep] = []
        self._steps_from: list[Outcome] = []

    def join(self) -> bool:
        """Add a watcher and return True, unless the race was stopped or has ended with an error."""
        with self._lock:
            if self._is_abandoned or (not self.running and self.errors()):
                return False
            self._watchers += 1
            return True

    def leave(self) -> None:
        """Remove a watcher. The work stops when the last one leaves."""
        with self._lock:
            self._watchers -= 1
            if self.running and not self._watchers:
                self._is_abandoned = True
                self.stop()

    def steps(self) -> list[RaceStep]:
        """Return the steps that can be played so far. They are worked out once for all watchers."""
        with self._lock:
            outcomes = self.outcomes()
            if _identities(outcomes) != _identities(self._steps_from):
                self._steps, self._steps_from = race_steps(outcomes, self.budget, self._n), outcomes
            return self._steps


def _identities(outcomes: list[Outcome]) -> list[tuple[int, str | None]]:
    return [(id(report), error) for report, error in outcomes]


class RaceVisit(Race):
    """A shared race as one visitor sees it. For them it runs until their browser has played it.

    It takes one watcher's place at the shared race, and gives that up when it is stopped.
    """

    def __init__(self, shared: SharedRace) -> None:
        self._set_up(shared.contestants, shared.seeds, shared.budget)
        self.provenances, self.klsf_version = shared.provenances, shared.klsf_version
        self.shared, self.is_played = shared, False
        self.id = uuid4().hex  # the browser keeps the step that it shows under this name
        self._has_left = self._is_cut_short = False
        self._leaving = threading.Lock()  # a closed tab stops it from another thread

    @property
    def original(self) -> Race:
        return self.shared

    @property
    def running(self) -> bool:
        return not self._has_left and (self.shared.running or not self.is_played)

    @property
    def is_complete(self) -> bool:
        return not (self.running or self._is_cut_short) and self.shared.is_complete

    def stop(self) -> None:
        with self._leaving:
            if not self._has_left:
                self._is_cut_short = self.running
                self._has_left = True
                self.shared.leave()

    def outcomes(self) -> list[Outcome]:
        return self.shared.outcomes()
