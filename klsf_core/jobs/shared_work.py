"""Runs jobs whose results several visitors share, for as long as one of them is watching."""

import threading
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import Generic, TypeVar

from klsf_core.errors import InputError
from klsf_core.jobs.handle import Handle
from klsf_core.jobs.job import Call
from klsf_core.jobs.pool import Pool

Key = TypeVar("Key")
Value = TypeVar("Value")

_MOST_JOBS = 4  # so that one picture does not take a large server for itself
_LOOK_SECONDS = 0.05


class SharedWork(ABC, Generic[Key, Value]):
    """Work that fills `results`.

    It stops when the last visitor leaves, and goes on from there when someone comes back.
    """

    def __init__(self, pool: Pool, results: dict[Key, Value]) -> None:
        self.results, self.error, self.is_whole = results, "", False
        self._pool = pool
        self._watchers: set[object] = set()
        self._lock = threading.Lock()
        self._idle = threading.Event()
        self._idle.set()

    @abstractmethod
    def next_jobs(self, most: int) -> Sequence[Call[Mapping[Key, Value]]]:
        """Return up to `most` jobs that make the results needed next, or none if all are there."""

    @property
    def running(self) -> bool:
        return not self._idle.is_set()

    def join(self, watcher: object) -> None:
        """Add a watcher, and start the work if it is needed. After an error, this tries again."""
        with self._lock:
            self._watchers.add(watcher)
            if not (self.running or self.is_whole):
                self.error = ""
                self._idle.clear()
                threading.Thread(target=self._work, daemon=True).start()

    def leave(self, watcher: object) -> None:
        self._watchers.discard(watcher)

    def wait(self, seconds: float | None = None) -> bool:
        """Wait at most `seconds` for the work to end or stop, and return whether it has."""
        return self._idle.wait(seconds)

    def _work(self) -> None:
        while True:
            with self._lock:  # so that nobody joins between the decision and the end
                jobs = self.next_jobs(min(self._pool.size, _MOST_JOBS))
                self.is_whole = not jobs
                if self.is_whole or self.error or not self._watchers:
                    return self._idle.set()
            self._collect(jobs)

    def _collect(self, jobs: Sequence[Call[Mapping[Key, Value]]]) -> None:
        """Start the jobs, and take their results until they end or are stopped."""
        handles: list[Handle[Mapping[Key, Value]]] = []
        try:
            for job in jobs:
                handles.append(self._pool.submit(job))
        except InputError as error:
            self.error = str(error)
        while handles:
            handles[0].wait(_LOOK_SECONDS)
            for each in handles.copy():
                if not each.running:
                    handles.remove(each)
                    self.error = self.error or each.error or ""
                self.results.update(each.report or {})
                if self.error or not self._watchers:
                    each.stop()
