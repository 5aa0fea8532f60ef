"""The job for a single run whose latest state is all that matters."""

import time
from collections.abc import Iterator
from dataclasses import dataclass, replace

from klsf_core.jobs.job import Controls
from klsf_core.jobs.plugin_watch import PluginWatch, plugin_watch
from klsf_core.problem.instance import Instance
from klsf_core.runs.search import Search, Snapshot
from klsf_core.runs.settings import Settings

# Short, so that each of fifty runs that share a worker moves on several times a second.
SHORT_SLICE_SECONDS = 0.005
REPORT_SECONDS = 0.1


@dataclass(frozen=True)
class SingleRun:
    """What every job for one run is given."""

    instance: Instance
    k: int
    settings: Settings

    @property
    def plugin(self) -> PluginWatch | None:
        return plugin_watch(self.settings)


class LiveRun(SingleRun):
    """Runs one search at full speed, and reports snapshots of it."""

    def work(self, controls: Controls) -> Iterator[Snapshot | None]:
        """Advance the search in slices. The last report says why it stopped."""
        search, reported_at = Search(self.instance, self.k, self.settings), 0.0
        yield None  # the check for a hung plug-in starts timing at this first message
        while not search.stop_reason and not controls.get("stop"):
            search.advance(SHORT_SLICE_SECONDS)
            if is_due := time.monotonic() - reported_at >= REPORT_SECONDS:
                reported_at = time.monotonic()
            yield search.snapshot() if is_due else None
        run = search.snapshot()
        yield replace(run, stop_reason=run.stop_reason or "user")
