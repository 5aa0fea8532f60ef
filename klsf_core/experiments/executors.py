"""Three places to run the same tasks: this process, worker processes, or a Dask cluster.

Each yields records as they finish, and leaves nothing running once `stopping` is set or
the caller closes it.
"""

import queue
import time
import uuid
from collections.abc import Generator, Iterator
from contextlib import suppress
from functools import cache
from itertools import islice
from threading import Event
from typing import Any

from klsf_core.algorithms.plugins import load_inherited_plugins
from klsf_core.errors import InputError
from klsf_core.experiments.task import Record, Task
from klsf_core.jobs.pool import Handle, Pool

Records = Generator[Record, None, None]

_POLL_SECONDS = 0.05
_DASK_POLL_SECONDS = 1.0


def run_here(tasks: Iterator[Task], stopping: Event) -> Records:
    for task in tasks:
        if stopping.is_set() or not (record := task.run(stopping.is_set)):
            return
        yield record


def run_on_pool(pool: Pool, tasks: Iterator[Task], stopping: Event) -> Records:
    ended: queue.SimpleQueue[Handle[Record]] = queue.SimpleQueue()
    running: dict[Handle[Record], Task] = {}
    try:
        while not stopping.is_set():
            for task in islice(tasks, pool.size - len(running)):
                running[pool.submit(task, ended.put)] = task
            if not running:
                return
            with suppress(queue.Empty):
                handle = ended.get(timeout=_POLL_SECONDS)
                task = running.pop(handle)
                yield handle.report or task.record(error=handle.error)
    finally:
        for handle in running:
            handle.stop()


def run_on_dask(address: str, tasks: Iterator[Task], stopping: Event) -> Records:
    try:
        import distributed
    except ImportError:
        raise InputError(
            '--scheduler needs Dask: pip install ".[dask]" in the klsf folder.'
        ) from None
    try:
        client = distributed.Client(address, timeout=10)
    except (OSError, ValueError) as error:
        raise InputError(f"Can't reach a Dask scheduler at {address}: {error}") from None
    with client:
        stop_name = f"klsf-stop-{uuid.uuid4()}"
        running: dict[Any, Task] = {}
        try:
            while not stopping.is_set():
                room = 2 * max(sum(client.nthreads().values()), 1) - len(running)
                for task in islice(tasks, max(room, 0)):
                    running[client.submit(_run_remotely, task, stop_name, pure=False)] = task
                if not running:
                    return
                with suppress(TimeoutError):
                    done, _ = distributed.wait(list(running), _DASK_POLL_SECONDS, "FIRST_COMPLETED")
                    for future in done:
                        task, failure = running.pop(future), future.exception()
                        yield task.record(error=repr(failure)) if failure else future.result()
        finally:
            if running:
                distributed.Event(stop_name, client).set()


_load_plugins_once = cache(load_inherited_plugins)


def _run_remotely(task: Task, stop_name: str) -> Record | None:
    """Dask can't interrupt a task, so the task asks now and then whether to go on."""
    import distributed

    _load_plugins_once()
    asked_at = time.monotonic()

    def should_stop() -> bool:
        nonlocal asked_at
        if time.monotonic() - asked_at < _DASK_POLL_SECONDS:
            return False
        asked_at = time.monotonic()
        return bool(distributed.Event(stop_name).is_set())

    return task.run(should_stop)
