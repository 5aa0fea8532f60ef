"""Starts one worker process and talks to it. The worker's own side is in worker.py."""

import os
import pickle
import queue
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from klsf_core.errors import InputError
from klsf_core.jobs.handle import Handle
from klsf_core.jobs.job import Controls, Job

STAGE_SECONDS = {"compiling the solver": 600.0}  # the time limit of each start-up stage
OTHER_STAGE_SECONDS = 60.0
_BELOW_NORMAL_PRIORITY_CLASS = 0x4000  # on Windows; elsewhere the worker lowers its own


class Process:
    """One worker process, as the pool sees it.

    With `core_only` it is ready sooner, and compiles the other kernels when a job needs them.
    With `is_quiet`, all that it prints is thrown away.
    """

    def __init__(self, core_only: bool = False, is_quiet: bool = False) -> None:
        self.ready = threading.Event()  # also set if the start failed, so that nobody waits forever
        self.failure: str | None = None  # why it did not start
        self.handles: dict[int, Handle[Any]] = {}
        self.alive = True
        self._outbox: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._lock = threading.Lock()
        package_parent = str(Path(__file__).parents[2])
        paths = os.pathsep.join(filter(None, [package_parent, os.environ.get("PYTHONPATH")]))
        flags = ["core"] if core_only else []
        try:
            self._child = subprocess.Popen(
                [sys.executable, "-P", "-m", "klsf_core.jobs.worker", *flags],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL if is_quiet else None,
                env=os.environ | {"PYTHONPATH": paths, "OPENBLAS_NUM_THREADS": "1"},
                creationflags=_BELOW_NORMAL_PRIORITY_CLASS if sys.platform == "win32" else 0,
            )
        except OSError as error:
            raise InputError(f"The solver could not start: {error}.") from None
        self.pid = self._child.pid
        self._enter("starting Python")
        for loop in (self._write, self._read):
            threading.Thread(target=loop, daemon=True).start()

    def start(self, handle: Handle[Any], job: Job[Any]) -> None:
        """Send a job to the worker. If the worker has ended, end the job with an error."""
        pickled = pickle.dumps((handle.plugin, job))
        with self._lock:
            if self.alive:
                self.handles[handle.number] = handle
                self._outbox.put((handle.number, pickled, dict(handle.controls)))
                return
        handle.end(self.failure or "The solver's process ended before this run could start.")

    def control(self, number: int, changes: Controls) -> None:
        """Send new controls to the job with this number."""
        self._outbox.put((number, None, changes))

    def kill(self) -> None:
        """End the process at once, and wait until it is gone."""
        self.alive = False
        self._child.kill()
        self._child.wait()

    def _enter(self, stage: str) -> None:
        """Begin a start-up stage. The worker fails if the stage takes too long."""
        self._stage, seconds = stage, STAGE_SECONDS.get(stage, OTHER_STAGE_SECONDS)
        self._deadline = threading.Timer(seconds, self._fail, [f"no answer in {seconds:g} s"])
        self._deadline.daemon = True
        self._deadline.start()

    def _fail(self, cause: str) -> None:
        self.failure = self.failure or f"The solver failed while {self._stage}: {cause}."
        self.kill()

    def _write(self) -> None:
        assert self._child.stdin
        with suppress(OSError), self._child.stdin as pipe:
            while message := self._outbox.get():
                pickle.dump(message, pipe)
                pipe.flush()

    def _read(self) -> None:
        """Handle the worker's messages until it ends. Then end its remaining jobs with an error."""
        assert self._child.stdout
        # Output that is not a message, such as text from a start-up script, also ends the worker.
        with suppress(Exception), self._child.stdout as pipe:
            while True:
                self._receive(*pickle.load(pipe))
        self._deadline.cancel()
        if not self.ready.is_set():
            with suppress(subprocess.TimeoutExpired):
                self._child.wait(1)
            self._fail(f"its process ended with status {self._child.poll()}")
        with self._lock:
            self.kill()
        self._outbox.put(None)
        self.ready.set()
        for handle in self.handles.values():
            handle.end(self.failure or handle.failure_if_lost)

    def _receive(self, kind: str, number: int, value: Any) -> None:
        if kind in ("report", "loading"):
            handle = self.handles[number]
            handle.heard_at, handle.is_loading = time.monotonic(), kind == "loading"
            if value is not None:
                handle.receive(value)
        elif kind == "end":
            self.handles.pop(number).end(value)
        elif kind == "failed":
            self._fail(value)
        else:
            self._deadline.cancel()
            if kind == "stage":
                self._enter(value)
            else:
                self.ready.set()
