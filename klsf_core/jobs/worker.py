"""A worker process. It takes its jobs in turn, a slice each, and ends when its input closes.

Messages are pickles on two pipes, which only its parent holds.
"""

import gc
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
from klsf_core.words import tolerate_any_console

_IDLE_SECONDS = 0.01
_SIGN_OF_LIFE_SECONDS = 0.25
_NICENESS = 10  # pages come first


class Worker:
    def __init__(self, outbox: BinaryIO) -> None:
        self.inbox: queue.SimpleQueue[tuple[int, Any, Controls]] = queue.SimpleQueue()
        self._outbox = outbox
        self._jobs: OrderedDict[int, tuple[Iterator[Any], Controls]] = OrderedDict()
        self._told_at: dict[int, float] = {}

    def send(self, kind: str, number: int = 0, value: Any = None) -> None:
        pickle.dump((kind, number, value), self._outbox)
        self._outbox.flush()

    def serve(self) -> None:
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
        if pickled_job is not None:
            self._jobs[number] = (_start(pickled_job, controls), controls)
        if number in self._jobs:
            self._jobs[number][1].update(controls)
            self._jobs.move_to_end(number, last=False)

    def _give_slice(self) -> Any:
        number, (slices, _) = next(iter(self._jobs.items()))
        self._jobs.move_to_end(number)
        try:
            report = next(slices)
        except Exception as error:
            del self._jobs[number]
            self._told_at.pop(number, None)
            self.send("end", number, _explain(error))
            return None
        news, now = None if report is Idle else report, time.monotonic()
        if news is not None or now - self._told_at.get(number, 0) > _SIGN_OF_LIFE_SECONDS:
            self._told_at[number] = now
            self.send("report", number, news)
        return report


def _start(pickled_job: bytes, controls: Controls) -> Iterator[Any]:
    yield from pickle.loads(pickled_job).work(controls)


def _explain(error: Exception) -> str | None:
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
    """Moves them off the standard streams, where a plug-in may print or ask for input.

    On Windows, importing numpy also hangs while a thread is reading standard input.
    """
    pipes = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    os.dup2(2, 1)
    return pipes


def _prepare(worker: Worker, core_only: bool) -> None:
    """The imports take seconds, so they wait until the process is polite and knows when to end."""
    worker.send("stage", value="loading its libraries")
    from klsf_core.algorithms.plugins.loading import load_inherited_plugins
    from klsf_core.runs.warmup import compile_core, compile_kernels

    worker.send("stage", value="compiling the solver")
    (compile_core if core_only else compile_kernels)()
    worker.send("stage", value="loading the plug-ins")
    load_inherited_plugins()
    gc.freeze()  # so that no run is charged for a collection that walks the libraries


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
    os._exit(1)  # an orderly exit would wait for the listener's pipe


if __name__ == "__main__":
    main()
