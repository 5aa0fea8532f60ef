"""The runs that one visitor has on the Run page."""

from dataclasses import dataclass, field
from typing import NamedTuple

from klsf_core.jobs.handle import Handle
from klsf_core.jobs.watched_run import WatchedRun
from klsf_core.runs.search import Snapshot
from klsf_core.runs.settings import Settings

_EARLIER_RUNS = 3


class OtherRun(NamedTuple):
    """A run of a second algorithm, of which the Run page shows only the figures."""

    handle: Handle[Snapshot]
    settings: Settings

    def stop(self) -> None:
        self.handle.stop()


@dataclass
class WatchedRuns:
    """The current run, the last few before it, and perhaps a run of a second algorithm."""

    current: WatchedRun | None = None
    history: list[WatchedRun] = field(default_factory=list)  # at this instance and k, newest last
    other_algorithm: str | None = None  # a link may ask for its figures under those of the run
    other: OtherRun | None = None

    def watch(self, run: WatchedRun) -> None:
        """Make this the current run. It replaces any earlier run with the same settings."""
        others = [each for each in self.history if each.settings != run.settings]
        self.current, self.history = run, [*others[-_EARLIER_RUNS:], run]

    def has_run_of(self, settings: Settings) -> bool:
        """Return whether these settings would only repeat the current run."""
        run = self.current
        return bool(run and run.settings == settings and not run.was_stopped)

    def forget(self, algorithms: set[str]) -> None:
        """Stop and forget the runs of these algorithms."""
        if self.current and self.current.settings.algorithm in algorithms:
            self.current.stop()
            self.current = None
        self.history = [each for each in self.history if each.settings.algorithm not in algorithms]

    def clear(self) -> None:
        """Stop and forget all runs."""
        self.stop()
        self.current, self.other, self.history = None, None, []

    def stop(self) -> None:
        for each in (self.current, self.other):
            if each:
                each.stop()
