"""Runs a study's tasks on a Dask cluster, as executors.py does on this machine."""

import logging
import time
import uuid
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import suppress
from functools import cache
from threading import Event, Thread
from typing import Any

from klsf_core.errors import InputError, Unfinished
from klsf_core.jobs.pool import Pool
from klsf_core.studies import executors
from klsf_core.studies.executors import Backlog, Records
from klsf_core.studies.task import Record, Task

PATIENCE_SECONDS = 10.0  # for the scheduler to answer
WORKER_PATIENCE_SECONDS = 20.0  # for a cluster to have a worker
_POLL_SECONDS = 1.0


def run_on_dask(
    address: str,
    tasks: Iterator[Task],
    stopping: Event,
    stall_seconds: float = executors.STALL_SECONDS,
) -> Records:
    """Run the tasks on the cluster at `address`, and yield each record as its run ends."""
    try:
        import distributed
    except ImportError:
        raise InputError(
            '--scheduler needs Dask: pip install ".[dask]" in the klsf folder.'
        ) from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)  # our own message names the cause
    try:
        client = distributed.Client(address, timeout=PATIENCE_SECONDS)
    except (OSError, ValueError) as error:
        raise InputError(f"Can't reach a Dask scheduler at {address}: {error}") from None
    stop_name = f"klsf-stop-{uuid.uuid4()}"
    try:
        yield from _drive(client, Backlog(tasks), stopping, stop_name, stall_seconds)
    except Unfinished:
        raise
    except Exception as error:  # Dask reports a lost scheduler with many kinds of error
        if client.status == "running" and not isinstance(error, OSError | CancelledError):
            raise
        raise Unfinished(f"The Dask scheduler at {address} was lost.") from None
    finally:
        with suppress(Exception):
            if client.status == "running":
                distributed.Event(stop_name, client).set()
        with suppress(Exception):
            client.close(timeout=2)


def _drive(
    client: Any, backlog: Backlog, stopping: Event, stop_name: str, stall_seconds: float
) -> Records:
    import distributed

    running: dict[Any, Task] = {}
    had_workers_at = time.monotonic()
    while not stopping.is_set():
        threads = sum(client.nthreads().values())
        had_workers_at = time.monotonic() if threads else had_workers_at
        while len(running) < 2 * max(threads, 1) and (task := backlog.take()):
            running[client.submit(_run_remotely, task, stop_name, stall_seconds, pure=False)] = task
        if not running:
            return backlog.check()
        if time.monotonic() - had_workers_at > WORKER_PATIENCE_SECONDS:
            raise Unfinished(
                f"The Dask cluster has had no workers for {WORKER_PATIENCE_SECONDS:g} s."
            )
        with suppress(TimeoutError):
            for future in distributed.wait(list(running), _POLL_SECONDS, "FIRST_COMPLETED").done:
                task = running.pop(future)
                if failure := future.exception():
                    backlog.lose(task, str(failure) or repr(failure))
                elif record := future.result():
                    backlog.lost_in_a_row = 0
                    yield record
                else:
                    backlog.lose(task, "Its worker lost its connection to the scheduler.")


@cache
def _local_pool() -> Pool:
    return Pool()


def _run_remotely(task: Task, stop_name: str, stall_seconds: float) -> Record | None:
    """Run one task on a Dask worker.

    Dask can't interrupt a task, so a thread listens for the end of the study.
    """
    import distributed

    stopping, signal = Event(), distributed.Event(stop_name, distributed.get_client())

    def listen() -> None:
        with suppress(Exception):  # a lost scheduler ends the study too
            while not stopping.wait(_POLL_SECONDS) and not signal.is_set():
                pass
        stopping.set()

    Thread(target=listen, daemon=True).start()
    try:
        if not task.digest:
            return task.run(stopping.is_set)
        return next(
            executors.run_on_pool(_local_pool(), iter([task]), stopping, stall_seconds), None
        )
    except Unfinished as error:
        raise InputError(error.cause) from None
    finally:
        stopping.set()
