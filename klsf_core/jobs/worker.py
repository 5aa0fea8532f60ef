"""A worker process. It takes its jobs in turn, a slice each, and ends when its input closes.

Messages are pickles on its standard input and output, which only its parent holds.
"""

import gc
import os
import pickle
import queue
import signal
import sys
import threading
import traceback
from collections import OrderedDict
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, BinaryIO

from klsf_core.errors import AlgorithmError, InputError
from klsf_core.jobs.job import Controls, Idle

_IDLE_SECONDS = 0.01
_NICENESS = 10  # pages come first


class Worker:
    def __init__(self, outbox: BinaryIO) -> None:
        self.inbox: queue.SimpleQueue[tuple[int, Any, Controls]] = queue.SimpleQueue()
        self._outbox = outbox
        self._jobs: OrderedDict[int, tuple[Iterator[Any], Controls]] = OrderedDict()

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
            self.send("end", number, _explain(error))
            return None
        if report is not None and report is not Idle:
            self.send("report", number, report)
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


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    worker = Worker(os.fdopen(os.dup(1), "wb"))
    os.dup2(2, 1)  # a plug-in may print
    threading.Thread(target=_listen, args=(os.fdopen(os.dup(0), "rb"), worker), daemon=True).start()
    if sys.platform != "win32":
        os.nice(_NICENESS)

    # These take seconds, so they wait until the process is polite and knows when to end.
    from klsf_core.algorithms.plugins import load_inherited_plugins
    from klsf_core.runs.warmup import compile_kernels

    compile_kernels()
    load_inherited_plugins()
    gc.freeze()  # so that no run is charged for a collection that walks the libraries
    worker.send("ready")
    with suppress(BrokenPipeError):
        worker.serve()


if __name__ == "__main__":
    main()
