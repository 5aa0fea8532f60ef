"""Runs a study's tasks on a Dask cluster, as executors.py does on this machine."""

import logging
import pickle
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
from klsf_core.studies.mixed_runs import WHY_ANOTHER_GRAPH, graph_name
from klsf_core.studies.task import Record, Task

PATIENCE_SECONDS = 10.0  # for the scheduler to answer
WORKER_PATIENCE_SECONDS = 20.0  # for a cluster to have a worker
_POLL_SECONDS = 1.0


def run_on_dask(address: str, tasks: Iterator[Task], stopping: Event) -> Records:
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
        yield from _drive(client, Backlog(tasks), stopping, stop_name)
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


def _drive(client: Any, backlog: Backlog, stopping: Event, stop_name: str) -> Records:
    import distributed

    running: dict[Any, tuple[Task, str]] = {}
    had_workers_at = time.monotonic()
    while not stopping.is_set():
        threads = sum(client.nthreads().values())
        had_workers_at = time.monotonic() if threads else had_workers_at
        while len(running) < 2 * max(threads, 1) and (task := backlog.take()):
            try_name = f"klsf-try-{uuid.uuid4()}"
            # We unpack the task ourselves, because a worker dies if Dask can't unpack it.
            arguments = (pickle.dumps(task), try_name, stop_name)
            future = client.submit(_run_remotely, *arguments, pure=False, retries=0)
            running[future] = task, try_name
        if not running:
            return backlog.check()
        if time.monotonic() - had_workers_at > WORKER_PATIENCE_SECONDS:
            raise Unfinished(
                f"The Dask cluster has had no workers for {WORKER_PATIENCE_SECONDS:g} s."
            )
        with suppress(TimeoutError):
            for future in distributed.wait(list(running), _POLL_SECONDS, "FIRST_COMPLETED").done:
                task, try_name = running.pop(future)
                failure = future.exception()
                record = None if failure else future.result()
                if record:
                    _check_graph(client, future, task, record)
                future.release()  # or Dask would run it again if its worker died later
                distributed.Event(try_name, client).clear()
                if record:
                    backlog.lost_in_a_row = 0
                    yield record
                else:
                    backlog.lose(task, _why_lost(failure))


def _why_lost(failure: BaseException | None) -> str:
    import distributed

    if failure is None or isinstance(failure, distributed.KilledWorker):
        return "Its worker died, or lost its connection to the scheduler."
    if isinstance(failure, TypeError | AttributeError | ImportError):
        return f"Its worker can't read it, and may have another version of klsf ({failure})."
    return str(failure) or repr(failure)


def _check_graph(client: Any, future: Any, task: Task, record: Record) -> None:
    """Stop the study if a worker ran on a different graph from the one that this machine has."""
    if record.fingerprint not in ("", task.source.fingerprint):
        worker = " ".join(["The Dask worker", *client.who_has([future]).get(future.key, ())])
        raise Unfinished(
            f"{worker} and this machine made different graphs for {graph_name(record)}, so the "
            f"run was not saved. {WHY_ANOTHER_GRAPH} Install the same versions on every machine."
        )


@cache
def _local_pool() -> Pool:
    return Pool()


def _run_remotely(pickled: bytes, try_name: str, stop_name: str) -> Record | None:
    """Make one try of a task on a Dask worker. Return None if the try is lost.

    Dask can't interrupt a task, so a thread listens for the end of the study.
    """
    import distributed

    task: Task = pickle.loads(pickled)
    client = distributed.get_client()
    # When a worker dies, Dask gives its task to the next one, and so one bad run could kill many
    # workers. A try leaves a mark on the scheduler, so that it can begin only once.
    if (begun := distributed.Event(try_name, client)).is_set():
        return None
    begun.set()
    stopping, signal = Event(), distributed.Event(stop_name, client)

    def listen() -> None:
        with suppress(Exception):  # a lost scheduler ends the study too
            while not stopping.wait(_POLL_SECONDS) and not signal.is_set():
                pass
        stopping.set()

    Thread(target=listen, daemon=True).start()
    try:
        if not task.digest:
            return task.run(stopping.is_set)
        once = Backlog(iter([task]), retries=False)  # the command decides on a second try
        return next(executors.run_backlog(_local_pool(), once, stopping), None)
    except Unfinished as error:
        raise InputError(error.cause) from None
    finally:
        stopping.set()
