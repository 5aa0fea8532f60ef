"""The job for a single run that someone is watching."""

import time
from collections.abc import Iterator
from dataclasses import dataclass, replace

from klsf_core.jobs.job import Controls, Idle, Pace, PluginWatch
from klsf_core.jobs.pacing import WATCHED_SLICE_SECONDS, AutomaticPace, FixedPace, forecast_run
from klsf_core.jobs.plugin_watch import plugin_watch
from klsf_core.problem.instance import Instance
from klsf_core.runs.search import Search, Snapshot
from klsf_core.runs.settings import Settings
from klsf_core.runs.tries import TriesToBest, TryRecorder

_REPORT_SECONDS = 0.06


@dataclass(frozen=True)
class LiveRun:
    """Runs one search at the chosen pace, and reports snapshots of it."""

    instance: Instance
    k: int
    settings: Settings

    @property
    def plugin(self) -> PluginWatch | None:
        return plugin_watch(self.settings)

    def work(self, controls: Controls) -> Iterator[Snapshot | type[Idle] | None]:
        """Advance the search in slices. The last report says why it stopped."""
        search = Search(self.instance, self.k, self.settings)
        recorder, tries = TryRecorder(search, self.instance, self.k, self.settings), TriesToBest()

        def count_tries() -> None:
            tries.add(recorder.collect(), search.has_q)

        def snapshot() -> Snapshot:
            return replace(
                search.snapshot(), tries=tries.counts(search) if recorder.limit else None
            )

        yield None  # the check for a hung plug-in starts timing at this first message
        reported_at, reported_seconds, then = 0.0, search.seconds, time.monotonic()
        pace: Pace = None
        pacer: AutomaticPace | FixedPace | None = None
        while not search.stop_reason and not controls.get("stop"):
            if pace != (pace := controls.get("pace")):
                if pace == "auto":
                    forecast = yield from forecast_run(self.instance, self.k, self.settings)
                    pacer = AutomaticPace(forecast, search)
                else:
                    pacer = FixedPace(pace) if pace else None
                then = time.monotonic()
            now, before = time.monotonic(), search.seconds
            if controls.get("paused"):
                pass
            elif pacer:
                pacer.advance(search, now - then)
            else:
                search.advance(WATCHED_SLICE_SECONDS)
            then = now
            count_tries()
            if search.seconds > reported_seconds and now - reported_at >= _REPORT_SECONDS:
                reported_at, reported_seconds = now, search.seconds
                yield snapshot()
            else:
                yield Idle if search.seconds == before else None
        while recorder.is_behind and not controls.get("stop"):
            count_tries()
            yield None
        yield replace(snapshot(), stop_reason=search.stop_reason or "user")
