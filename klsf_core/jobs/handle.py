"""A submitted job, as its owner sees it."""

import threading
import time
from collections.abc import Callable
from itertools import count
from typing import Generic, Protocol, TypeVar, Unpack

from klsf_core.jobs.job import Controls

Report = TypeVar("Report")

GRACE_SECONDS = 5.0  # for a stopped job to end, before its worker is replaced
_numbers = count(1)


class Host(Protocol):
    ready: threading.Event

    def control(self, number: int, changes: Controls) -> None: ...
    def kill(self) -> None: ...


class Handle(Generic[Report]):
    """Holds the job's latest report, and its error if it failed."""

    def __init__(
        self, host: Host, controls: Controls, on_end: Callable[["Handle[Report]"], None] | None
    ) -> None:
        self.number, self.host, self._on_end = next(_numbers), host, on_end
        self.report: Report | None = None
        self.error: str | None = None
        self.controls = controls
        self.heard_at: float | None = None
        self._ended = threading.Event()

    @property
    def running(self) -> bool:
        return not self._ended.is_set()

    @property
    def silent_seconds(self) -> float:
        """Since it last ended a slice; 0 until it has ended one."""
        return time.monotonic() - self.heard_at if self.heard_at else 0.0

    def wait(self, seconds: float | None = None) -> bool:
        return self._ended.wait(seconds)

    def control(self, **changes: Unpack[Controls]) -> None:
        if self.running and self.controls != self.controls | changes:
            self.controls |= changes
            self.host.control(self.number, changes)

    def stop(self) -> None:
        if self.running and not self.controls.get("stop"):
            self.control(stop=True)
            watchdog = threading.Timer(GRACE_SECONDS, self._end_by_force)
            watchdog.daemon = True
            watchdog.start()

    def end(self, error: str | None) -> None:
        self.error = error
        if self._on_end:
            self._on_end(self)
        self._ended.set()

    def _end_by_force(self) -> None:
        if self.running and self.host.ready.is_set():
            self.host.kill()
