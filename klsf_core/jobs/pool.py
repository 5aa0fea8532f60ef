"""The pool of worker processes. It starts them as they are needed, up to a fixed number.

multiprocessing and concurrent.futures do not fit here. Their child processes run a Streamlit page
again as `__main__`, and their tasks cannot be paused, stopped or run in turns.
"""

import math
import threading
from collections.abc import Callable
from typing import TypeVar, Unpack

from klsf_core.errors import InputError
from klsf_core.jobs.cores import usable_cores
from klsf_core.jobs.handle import Handle
from klsf_core.jobs.job import Controls, Job
from klsf_core.jobs.process import Process

Report = TypeVar("Report")
OnEnd = Callable[[Handle[Report]], None] | None

MAX_JOBS_PER_WORKER = 64
# The limits on private workers are the pool's size plus these numbers.
_MORE_PRIVATE = 10  # leaves room for a race of plug-ins, and for reading uploads
_MOST_IDLE_PRIVATE = 2
# A worker that is still starting counts as having this many extra jobs. Sharing a ready worker
# with fewer jobs is quicker than waiting for it.
_COST_OF_STARTING = 3.5


class Pool:
    """Gives jobs to worker processes.

    Up to `size` shared workers each run many jobs in turns. A private worker runs one job at a
    time, so it can be killed if that job hangs. With `eager`, the first worker is ready as soon as
    it has compiled the kernels that the app's first run needs.
    """

    def __init__(self, size: int | None = None, eager: bool = False) -> None:
        self.size, self._is_eager = size or usable_cores(), eager
        self._lock = threading.Lock()
        self._first = Process(core_only=eager)  # it starts alone, so only one worker compiles
        self._shared = [self._first]
        self._private: list[Process] = []
        self._reserved: list[Process] = []

    @property
    def job_count(self) -> int:
        return sum(len(each.handles) for each in (*self._shared, *self._private) if each.alive)

    def wait_until_ready(self, seconds: float | None = None) -> bool:
        """Wait for the first worker, and return whether it became ready within `seconds`.

        Raise `InputError` with the cause if it could not start.
        """
        is_over = self._first.ready.wait(seconds)
        if self._first.failure:
            raise InputError(self._first.failure)
        return is_over

    def add_spare(self) -> None:
        """Start one more shared worker before it is needed, unless the pool is full."""
        with self._lock:
            self._grow(self._shared, self.size)

    def submit(
        self,
        job: Job[Report],
        on_end: OnEnd[Report] = None,
        load: float = 1,
        **controls: Unpack[Controls],
    ) -> Handle[Report]:
        """Start a job that someone is waiting for. If all workers are busy, it shares one.

        `load` says how many usual jobs it counts as, when a worker is chosen for a later job.
        """
        if job.plugin:
            if handle := self.submit_alone(job, on_end, **controls):
                return handle
            raise InputError("The server is running too many plug-ins. Try again in a moment.")

        def cost(worker: Process) -> float:
            loads = [each.load for each in list(worker.handles.values())]  # jobs may end meanwhile
            return sum(loads) + _COST_OF_STARTING * (not worker.ready.is_set())

        handle = self._share(job, on_end, controls, cost)
        handle.load = load
        return handle

    def submit_unhurried(self, job: Job[Report], on_end: OnEnd[Report] = None) -> Handle[Report]:
        """Submit a job that can wait. It goes to the least busy worker, even one still starting."""

        def cost(worker: Process) -> float:
            if worker is not self._first:
                return len(worker.handles)
            # Avoid the first worker while another is compiling. It might have to compile for
            # this job too, and the first run that a user starts would then have to wait.
            is_spare_compiling = not all(each.ready.is_set() for each in self._shared)
            return math.inf if self._is_eager and is_spare_compiling else len(worker.handles) + 0.5

        return self._share(job, on_end, {}, cost)

    def submit_alone(
        self, job: Job[Report], on_end: OnEnd[Report] = None, **controls: Unpack[Controls]
    ) -> Handle[Report] | None:
        """Start a job in a private worker. Return None if all private workers are busy."""
        self.wait_until_ready()
        with self._lock:
            self._grow(self._private, self.size + _MORE_PRIVATE, only_if_busy=True)
            idle = [each for each in self._private if not each.handles]
            for spare in idle[self.size + _MOST_IDLE_PRIVATE :]:
                spare.kill()
            return _started(idle[0], job, on_end, controls) if idle else None

    def add_private_spare(self) -> None:
        """Start a private worker early, so that the first run of a plug-in does not wait."""
        with self._lock:
            self._grow(self._private, self.size, only_if_busy=True)

    def reserve(self) -> Process:
        """Start a quiet worker that gets only the jobs of `submit_to`. Kill it when it is done."""
        self.wait_until_ready()
        process = Process(is_quiet=True)
        with self._lock:
            self._reserved = [each for each in (*self._reserved, process) if each.alive]
        return process

    def submit_to(
        self, process: Process, job: Job[Report], on_end: OnEnd[Report] = None
    ) -> Handle[Report]:
        """Start a job in a worker from `reserve`."""
        return _started(process, job, on_end, {})

    def close(self) -> None:
        """Kill all workers. Their jobs end with an error."""
        for process in (*self._shared, *self._private, *self._reserved):
            process.kill()

    def _share(
        self,
        job: Job[Report],
        on_end: OnEnd[Report],
        controls: Controls,
        cost: Callable[[Process], float],
    ) -> Handle[Report]:
        """Start the job in the shared worker with the lowest `cost`."""
        self.wait_until_ready()
        with self._lock:
            if self.job_count >= MAX_JOBS_PER_WORKER * self.size:
                raise InputError(
                    "The server is busy with other people's runs. Try again in a moment."
                )
            self._grow(self._shared, self.size, only_if_busy=True)
            return _started(min(self._shared, key=cost), job, on_end, controls)

    def _grow(self, processes: list[Process], most: int, only_if_busy: bool = False) -> None:
        """Remove dead workers from the list, and start a new one if there are fewer than `most`."""
        processes[:] = [each for each in processes if each.alive]
        has_idle = any(not each.handles for each in processes)
        if len(processes) < most and not (only_if_busy and has_idle):
            processes.append(Process())


def _started(
    process: Process, job: Job[Report], on_end: OnEnd[Report], controls: Controls
) -> Handle[Report]:
    handle = Handle(process, controls, on_end)
    if plugin := job.plugin:
        handle.watch(plugin)
    process.start(handle, job)
    return handle
