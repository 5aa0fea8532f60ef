"""A fixed number of worker processes, shared by all jobs.

Neither multiprocessing nor concurrent.futures will do: their children run a Streamlit page again
as `__main__`, and their tasks can't be paced, paused, stopped or interleaved.
"""

import os
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any, Generic, TypeVar, Unpack

from klsf_core.errors import InputError
from klsf_core.jobs.job import Controls, Job

Report = TypeVar("Report")

MAX_JOBS_A_WORKER = 48
GRACE_SECONDS = 5.0  # for a stopped job to end, before its worker is replaced
_numbers = count(1)


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


class Handle(Generic[Report]):
    """A submitted job: its latest report, and its error if it failed."""

    def __init__(
        self,
        process: "_Process",
        controls: Controls,
        on_end: Callable[["Handle[Report]"], None] | None,
    ) -> None:
        self.number, self._process, self._on_end = next(_numbers), process, on_end
        self.report: Report | None = None
        self.error: str | None = None
        self.controls = controls
        self._ended = threading.Event()

    @property
    def running(self) -> bool:
        return not self._ended.is_set()

    def wait(self, seconds: float | None = None) -> bool:
        return self._ended.wait(seconds)

    def control(self, **changes: Unpack[Controls]) -> None:
        if self.running and self.controls != self.controls | changes:
            self.controls |= changes
            self._process.outbox.put((self.number, None, changes))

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
        if self.running and self._process.ready.is_set():
            self._process.kill()


class _Process:
    def __init__(self) -> None:
        self.ready = threading.Event()
        self.handles: dict[int, Handle[Any]] = {}
        self.alive = True
        self.outbox: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._lock = threading.Lock()
        package_parent = str(Path(__file__).parents[2])
        paths = os.pathsep.join(filter(None, [package_parent, os.environ.get("PYTHONPATH")]))
        self._child = subprocess.Popen(
            [sys.executable, "-P", "-m", "klsf_core.jobs.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": paths, "OPENBLAS_NUM_THREADS": "1"},
        )
        for loop in (self._write, self._read):
            threading.Thread(target=loop, daemon=True).start()

    def start(self, handle: Handle[Report], job: Job[Report]) -> None:
        with self._lock:
            if self.alive:
                self.handles[handle.number] = handle
                self.outbox.put((handle.number, pickle.dumps(job), dict(handle.controls)))
                return
        handle.end("The solver's process ended before this run could start.")

    def kill(self) -> None:
        self._child.kill()
        self._child.wait()

    def _write(self) -> None:
        assert self._child.stdin
        with suppress(OSError), self._child.stdin as pipe:
            while message := self.outbox.get():
                pickle.dump(message, pipe)
                pipe.flush()

    def _read(self) -> None:
        assert self._child.stdout
        with suppress(EOFError, pickle.UnpicklingError), self._child.stdout as pipe:
            while True:
                kind, number, value = pickle.load(pipe)
                if kind == "ready":
                    self.ready.set()
                elif kind == "report":
                    self.handles[number].report = value
                else:
                    self.handles.pop(number).end(value)
        with self._lock:
            self.alive = False
        self.outbox.put(None)
        self.kill()
        self.ready.set()
        for handle in self.handles.values():
            handle.end("The solver's process ended: a run in it crashed or would not stop.")


class Pool:
    def __init__(self, size: int | None = None) -> None:
        self.size = size or usable_cores()
        self._lock = threading.Lock()
        # The first one alone fills the kernel cache; the others start when there is work.
        self._processes = [_Process()]
        self.ready = self._processes[0].ready

    @property
    def job_count(self) -> int:
        return sum(len(process.handles) for process in self._processes if process.alive)

    def start_all(self) -> None:
        self.ready.wait()
        with self._lock:
            self._processes = [process for process in self._processes if process.alive]
            self._processes += [_Process() for _ in range(self.size - len(self._processes))]

    def submit(
        self,
        job: Job[Report],
        on_end: Callable[[Handle[Report]], None] | None = None,
        **controls: Unpack[Controls],
    ) -> Handle[Report]:
        self.start_all()
        if self.job_count >= MAX_JOBS_A_WORKER * self.size:
            raise InputError("The server is busy with other people's runs. Try again in a moment.")
        process = min(self._processes, key=lambda each: len(each.handles))
        handle = Handle(process, controls, on_end)
        process.start(handle, job)
        return handle

    def close(self) -> None:
        for process in self._processes:
            process.kill()
