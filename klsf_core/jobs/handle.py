"""Lets the code that submitted a job follow it, control it and wait for it."""

import pickle
import threading
import time
from collections.abc import Callable
from functools import cache, partial
from itertools import count
from typing import Generic, Protocol, TypeVar, Unpack

from klsf_core.jobs import plugin_watch
from klsf_core.jobs.job import Controls
from klsf_core.jobs.plugin_watch import Hang, PluginWatch

Report = TypeVar("Report")

_WATCH_SECONDS = 0.2
_numbers = count(1)


class Host(Protocol):
    """The process that runs a job."""

    pid: int

    def control(self, number: int, changes: Controls) -> None: ...
    def kill(self) -> None: ...


class Handle(Generic[Report]):
    """A submitted job. It holds the job's latest report, and its error if it failed."""

    def __init__(
        self, host: Host, controls: Controls, on_end: Callable[["Handle[Report]"], None] | None
    ) -> None:
        self.number, self.host, self._on_end = next(_numbers), host, on_end
        self._report: Callable[[], Report | None] = lambda: None
        self.error: str | None = None
        self.controls = controls
        self.load = 1.0  # how many usual jobs it counts as
        self.heard_at: float | None = None  # when the last message about this job arrived
        self.plugin: PluginWatch | None = None
        self.is_loading = False  # whether its worker is loading the plug-in's file
        self.hang: Hang | None = None  # set if its plug-in was ended by force
        self.failure_if_lost = "The solver's process ended unexpectedly. Please try again."
        self._ended = threading.Event()
        # The worker and the watch may both try to end the job. The first to take this lock does it.
        self._ending = threading.Lock()

    @property
    def report(self) -> Report | None:
        """The latest report, or None before the first."""
        return self._report()

    def receive(self, pickled_report: bytes) -> None:
        """Take a new report. It is unpickled on first use, since most are replaced unread."""
        report = cache(partial(pickle.loads, pickled_report))
        if self.plugin:
            report()  # a plug-in's report may be unreadable. That must end its job, not a page
        self._report = report

    @property
    def running(self) -> bool:
        return not self._ended.is_set()

    @property
    def silent_seconds(self) -> float:
        """The time since the last message about this job, or 0 before the first message."""
        return time.monotonic() - self.heard_at if self.heard_at else 0.0

    def wait(self, seconds: float | None = None) -> bool:
        """Wait at most `seconds` for the job to end, and return whether it has ended."""
        return self._ended.wait(seconds)

    def wait_for_work(self, seconds: float) -> bool:
        """Wait like `wait`, but count only the time in which the job is being worked on.

        A worker that is starting or compiling sends no messages, so that time is not counted.
        """
        while not self.wait(_WATCH_SECONDS):
            if self.heard_at and self.silent_seconds < plugin_watch.GRACE_SECONDS:
                seconds -= _WATCH_SECONDS
            if seconds <= 0:
                return False
        return True

    def control(self, **changes: Unpack[Controls]) -> None:
        """Send new controls to the job. It sees them before its next slice."""
        if self.running and self.controls != self.controls | changes:
            self.controls |= changes
            self.host.control(self.number, changes)

    def stop(self) -> None:
        """Ask the job to stop. This does not wait for it to end."""
        self.control(stop=True)

    def watch(self, plugin: PluginWatch) -> None:
        """End the job's process if the plug-in hangs. The job must be alone in that process."""
        self.plugin = plugin
        self.failure_if_lost = f"The plug-in {plugin.name} crashed the process that it ran in."
        threading.Thread(target=self._end_if_hung, args=(plugin,), daemon=True).start()

    def end(self, error: str | None) -> None:
        """Record that the job has ended. `error` is None if it did not fail."""
        if self._ending.acquire(blocking=False):
            self._announce_end(error)

    def _announce_end(self, error: str | None) -> None:
        self.error, self.is_loading = error, False
        if self._on_end:
            self._on_end(self)
        self._ended.set()

    def _end_if_hung(self, plugin: PluginWatch) -> None:
        loaded_at = None
        while not self.wait(_WATCH_SECONDS):
            if not (loaded_at or self.is_loading):
                loaded_at = self.heard_at
            worked = time.monotonic() - loaded_at if loaded_at else 0.0
            is_stopped = self.controls.get("stop", False)
            hang = plugin.hang(self.silent_seconds, worked, self.is_loading, is_stopped)
            if hang and self._ending.acquire(blocking=False):
                self.hang = hang
                self.host.kill()
                # Don't wait for the worker's pipe to close. A child of the plug-in may hold it.
                self._announce_end(hang.message)
