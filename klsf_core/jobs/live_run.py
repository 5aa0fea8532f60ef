"""A run that someone is watching."""

import time
from collections.abc import Iterator
from dataclasses import dataclass, replace

from klsf_core.jobs.job import Controls, Idle
from klsf_core.problem.instance import Instance
from klsf_core.runs.search import Search, Snapshot
from klsf_core.runs.settings import Settings

_REPORT_SECONDS = 0.06
_MOST_ARREARS_SECONDS = 0.25


@dataclass(frozen=True)
class LiveRun:
    instance: Instance
    k: int
    settings: Settings

    def work(self, controls: Controls) -> Iterator[Snapshot | type[Idle] | None]:
        search = Search(self.instance, self.k, self.settings)
        owed, reported_at, reported_seconds, then = 1.0, 0.0, search.seconds, time.monotonic()
        while not search.stop_reason and not controls.get("stop"):
            pace, now, before = controls.get("pace"), time.monotonic(), search.seconds
            if controls.get("paused"):
                pass
            elif pace is None:
                search.advance()
            else:
                owed = min(owed + (now - then) * pace, 1 + pace * _MOST_ARREARS_SECONDS)
                done = search.iterations
                search.advance(iterations=int(owed))
                owed -= search.iterations - done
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
