"""The program of a worker process. It gives its jobs one slice each in turn.

Messages are pickles, sent on two pipes that only the parent process holds. The worker ends when its
input pipe closes.
"""

import gc
import math
import os
import pickle
import queue
import signal
import sys
import threading
import time
import traceback
from collections import OrderedDict
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, BinaryIO

from klsf_core.errors import AlgorithmError, InputError
from klsf_core.jobs.job import Controls, Idle
from klsf_core.version import solver_version
from klsf_core.words import tolerate_any_console

_IDLE_SECONDS = 0.01
_HEARTBEAT_SECONDS = 0.25  # a job with nothing to report sends an empty message this often
# Sending a report takes time. So the more jobs there are, the less often each reports.
_REPORT_SECONDS_PER_JOB = 0.025
_NICENESS = 10  # a low priority, so that pages stay quick


class Worker:
    """Receives jobs and controls, runs the jobs, and sends their reports to the parent."""

    def __init__(self, outbox: BinaryIO) -> None:
        self.inbox: queue.SimpleQueue[tuple[int, Any, Controls]] = queue.SimpleQueue()
        self._outbox = outbox
        self._jobs: OrderedDict[int, tuple[Iterator[Any], Controls]] = OrderedDict()
        self._told_at: dict[int, float] = {}
        self._reported_at: dict[int, float] = {}
        self._unsent: dict[int, Any] = {}  # each job's newest report, until it is sent

    def send(self, kind: str, number: int = 0, value: Any = None) -> None:
        pickle.dump((kind, number, value), self._outbox)
        self._outbox.flush()

    def serve(self) -> None:
        """Run the jobs forever. When all of them are idle, wait for a message."""
        idle_turns = 0
        while True:
            resting = idle_turns >= len(self._jobs)
            with suppress(queue.Empty):
                self._take(*self.inbox.get(resting, _IDLE_SECONDS if self._jobs else None))
                idle_turns = 0
            if resting:
                idle_turns = 0
            if self._jobs:
                idle_turns = idle_turns + 1 if self._give_slice() is Idle else 0

    def _take(self, number: int, pickled_job: bytes | None, controls: Controls) -> None:
        """Accept a new job, or new controls for a job. That job goes first.

        It gets two slices at once. Otherwise its first report, or its end after a stop, would wait
        for a slice of every other job.
        """
        if pickled_job is not None:
            self._jobs[number] = (self._start(number, pickled_job, controls), controls)
        if number in self._jobs:
            self._jobs[number][1].update(controls)
            self._jobs.move_to_end(number, last=False)
            self._give_slice()
        if number in self._jobs:
            self._jobs.move_to_end(number, last=False)

    def _start(self, number: int, pickled_job: bytes, controls: Controls) -> Iterator[Any]:
        """Load the version of the plug-in that came with the job, if any, and do the job."""
        plugin, job = pickle.loads(pickled_job)
        if plugin:
            from klsf_core.algorithms.plugins.versions import use_inherited, use_version

            self.send("loading", number)
            if plugin.codes:
                use_version(plugin.codes)
            else:
                use_inherited()
            self.send("report", number)
        yield from job.work(controls)

    def _give_slice(self) -> Any:
        """Run one slice of the next job, and return what it yielded."""
        number, (slices, _) = next(iter(self._jobs.items()))
        self._jobs.move_to_end(number)
        try:
            report = next(slices)
        except Exception as error:
            del self._jobs[number]
            if number in self._unsent:
                self._send_report(number)
            self._told_at.pop(number, None)
            self._reported_at.pop(number, None)
            self.send("end", number, _explain(error))
            return None
        if report is not None and report is not Idle:
            self._unsent[number] = report
        self._tell_if_due(number)
        return report

    def _send_report(self, number: int) -> None:
        self.send("report", number, pickle.dumps(self._unsent.pop(number)))

    def _tell_if_due(self, number: int) -> None:
        """Send the job's newest report, or else an empty message to show that it is alive."""
        now, spacing = time.monotonic(), _REPORT_SECONDS_PER_JOB * (len(self._jobs) - 1)
        if number in self._unsent and now - self._reported_at.get(number, -math.inf) >= spacing:
            self._told_at[number] = self._reported_at[number] = now
            self._send_report(number)
        elif now - self._told_at.get(number, 0) > _HEARTBEAT_SECONDS:
            self._told_at[number] = now
            self.send("report", number)


def _explain(error: Exception) -> str | None:
    """Return the message for the exception that ended a job, or None if it ended normally."""
    if isinstance(error, StopIteration):
        return None
    if isinstance(error, InputError | AlgorithmError):
        return str(error)
    traceback.print_exception(error)
    return f"The solver failed: {type(error).__name__}: {error}"


def _listen(source: BinaryIO, worker: Worker) -> None:
    with suppress(EOFError, pickle.UnpicklingError):
        while True:
            worker.inbox.put(pickle.load(source))
    os._exit(0)  # the parent is gone, so even a job that never yields must end


def _take_pipes() -> tuple[BinaryIO, BinaryIO]:
    """Return the two pipes, after moving them away from standard input and output.

    A plug-in may print or ask for input, which would damage the messages. Also, on Windows,
    importing numpy hangs while a thread is reading standard input.
    """
    pipes = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    os.dup2(2, 1)
    return pipes


def _prepare(worker: Worker, core_only: bool) -> None:
    """Load the libraries and kernels, and report each stage to the parent.

    The imports take seconds. They are done here, after the process has lowered its priority and has
    begun to watch for the end of its parent.
    """
    worker.send("stage", value="loading its libraries")
    from klsf_core.runs.warmup import compile_core, compile_kernels

    solver_version()  # read now, since the files may change before the first run of a study
    worker.send("stage", value="compiling the solver")
    (compile_core if core_only else compile_kernels)()
    gc.freeze()  # garbage collection now skips the libraries, so it adds less to a run's time


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tolerate_any_console()
    source, outbox = _take_pipes()
    worker = Worker(outbox)
    threading.Thread(target=_listen, args=(source, worker), daemon=True).start()
    if sys.platform != "win32":
        os.nice(_NICENESS)
    with suppress(OSError):  # the parent has gone
        try:
            _prepare(worker, "core" in sys.argv[1:])
        except Exception as error:
            worker.send("failed", value=f"{type(error).__name__}: {error}".rstrip("."))
        else:
            worker.send("ready")
            worker.serve()
    os._exit(1)  # a normal exit would wait for the thread that reads the pipe


if __name__ == "__main__":
    main()
