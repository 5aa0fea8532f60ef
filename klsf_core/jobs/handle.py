"""A submitted job, as its owner sees it."""

import threading
import time
from collections.abc import Callable
from itertools import count
from typing import Generic, Protocol, TypeVar, Unpack

from klsf_core.jobs.job import Controls, PluginWatch

Report = TypeVar("Report")

GRACE_SECONDS = 5.0  # how long a plug-in may stay silent once it should have stopped
_WATCH_SECONDS = 0.2
_numbers = count(1)


class Host(Protocol):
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
        self.failure_if_lost = "The solver's process ended unexpectedly. Please try again."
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

    def wait_for_work(self, seconds: float) -> bool:
        """Like `wait`, but the time counts only while the job is being worked on.

        A worker that is starting or compiling sends no sign of life, however long that takes.
        """
        while not self.wait(_WATCH_SECONDS):
            if self.heard_at and self.silent_seconds < GRACE_SECONDS:
                seconds -= _WATCH_SECONDS
            if seconds <= 0:
                return False
        return True

    def control(self, **changes: Unpack[Controls]) -> None:
        if self.running and self.controls != self.controls | changes:
            self.controls |= changes
            self.host.control(self.number, changes)

    def stop(self) -> None:
        self.control(stop=True)

    def watch(self, plugin: PluginWatch) -> None:
        """End the job's process if the plug-in hangs. The job must be alone in that process."""
        self.failure_if_lost = f"The plug-in {plugin.name} crashed the process that it ran in."
        threading.Thread(target=self._end_if_hung, args=(plugin,), daemon=True).start()

    def end(self, error: str | None) -> None:
        self.error = error
        if self._on_end:
            self._on_end(self)
        self._ended.set()

    def _end_if_hung(self, plugin: PluginWatch) -> None:
        while not self.wait(_WATCH_SECONDS):
            limit = GRACE_SECONDS if self.controls.get("stop") else plugin.stall_seconds
            if self.silent_seconds > limit:
                self.failure_if_lost = (
                    f"The plug-in {plugin.name} yielded nothing for {limit:.3g} s, so it was ended."
                )
                return self.host.kill()
