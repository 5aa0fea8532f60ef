"""A run that someone is watching."""

import time
from collections.abc import Iterator
from dataclasses import dataclass, replace

from klsf_core.jobs.job import Controls, Idle, Pace, PluginWatch
from klsf_core.jobs.pacing import AutomaticPace, FixedPace, scout
from klsf_core.jobs.plugin_watch import plugin_watch
from klsf_core.problem.instance import Instance
from klsf_core.runs.search import Search, Snapshot
from klsf_core.runs.settings import Settings

_REPORT_SECONDS = 0.06


@dataclass(frozen=True)
class LiveRun:
    instance: Instance
    k: int
    settings: Settings

    @property
    def plugin(self) -> PluginWatch | None:
        return plugin_watch(self.settings)

    def work(self, controls: Controls) -> Iterator[Snapshot | type[Idle] | None]:
        search = Search(self.instance, self.k, self.settings)
        yield None  # a first sign of life, from which a plug-in's silence is timed
        reported_at, reported_seconds, then = 0.0, search.seconds, time.monotonic()
        pace: Pace = None
        pacer: AutomaticPace | FixedPace | None = None
        while not search.stop_reason and not controls.get("stop"):
            if pace != (pace := controls.get("pace")):
                if pace == "auto":
                    forecast = yield from scout(self.instance, self.k, self.settings)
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
                search.advance()
            then = now
            # At full speed the run's own clock counts, so that many runs don't flood the page.
            waited = (
                now - reported_at
                if pace or controls.get("paused")
                else search.seconds - reported_seconds
            )
            if search.seconds > reported_seconds and (waited >= _REPORT_SECONDS or not reported_at):
                reported_at, reported_seconds = now, search.seconds
                yield search.snapshot()
            else:
                yield Idle if search.seconds == before else None
        yield replace(search.snapshot(), stop_reason=search.stop_reason or "user")
