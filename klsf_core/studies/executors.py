"""Runs a study's tasks in this process, or on worker processes.

Each executor yields records as they finish, and leaves nothing running once `stopping` is set or
the caller closes it. A run that its worker lost leaves no record, and so stays pending.
"""

import queue
from collections import deque
from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from threading import Event

from klsf_core.errors import Unfinished
from klsf_core.jobs.handle import Handle
from klsf_core.jobs.pool import Pool
from klsf_core.studies.task import Record, RunKey, Task
from klsf_core.words import counted

Records = Generator[Record, None, None]

_POLL_SECONDS = 0.05
_MOST_LOST_IN_A_ROW = 12


class Backlog:
    """The tasks that still have to be run. A task that its worker lost gets one more try."""

    def __init__(self, tasks: Iterator[Task], retries: bool = True) -> None:
        self._tasks, self._retries = tasks, retries
        self._again: deque[Task] = deque()
        self._retried: set[RunKey] = set()
        self._lost: list[tuple[Task, str]] = []
        self.lost_in_a_row = 0

    def take(self) -> Task | None:
        """Return the next task. Return None if none is left, or if workers keep losing them."""
        if self._lost and self.lost_in_a_row >= _MOST_LOST_IN_A_ROW:
            return None
        return self._again.popleft() if self._again else next(self._tasks, None)

    def put_back(self, task: Task) -> None:
        self._again.append(task)

    def submit(
        self, pool: Pool, task: Task, on_end: Callable[[Handle[Record]], None]
    ) -> Handle[Record] | None:
        """Start a task on the pool. Return None if no worker is free for it."""
        return (pool.submit_alone if task.digest else pool.submit_unhurried)(task, on_end)

    def ended(self, task: Task, handle: Handle[Record]) -> Iterator[Record]:
        """Yield the records that follow from a task whose job has ended."""
        if handle.report:
            self.lost_in_a_row = 0
            yield handle.report
        elif handle.hang and not handle.hang.was_loading:
            yield task.record(error=handle.hang.message)
        else:
            self.lose(task, handle.error or "")

    def lose(self, task: Task, cause: str) -> None:
        """Note that a worker lost this task, and queue it again if that was its first try."""
        self.lost_in_a_row += 1
        if task.key in self._retried or not self._retries:
            self._lost.append((task, cause))
        else:
            self._retried.add(task.key)
            self.put_back(task)

    def check(self) -> None:
        """Raise `Unfinished` if any task was lost on its last try."""
        if self._lost:
            (task, cause), runs = self._lost[0], counted(len(self._lost), "run")
            raise Unfinished(
                cause, f"Workers lost {runs}. The first was a run of {task.key.contestant}: "
            )


def run_here(tasks: Iterator[Task], stopping: Event) -> Records:
    """Run the tasks one by one in this process, and yield their records."""
    for task in tasks:
        if stopping.is_set() or not (record := task.run(stopping.is_set)):
            return
        yield record


def run_on_pool(pool: Pool, tasks: Iterator[Task], stopping: Event) -> Records:
    """Run the tasks on worker processes, and yield each record as its run ends.

    A plug-in's run gets its own process, so that it can be ended if it stops yielding.
    """
    return run_backlog(pool, Backlog(tasks), stopping)


def run_backlog(pool: Pool, backlog: Backlog, stopping: Event) -> Records:
    """Keep the pool busy with a backlog's tasks. The backlog decides where each of them runs."""
    ended: queue.SimpleQueue[Handle[Record]] = queue.SimpleQueue()
    running: dict[Handle[Record], Task] = {}
    try:
        while not stopping.is_set():
            task = None
            while len(running) < pool.size and (task := backlog.take()):
                if not (started := backlog.submit(pool, task, ended.put)):
                    backlog.put_back(task)
                    break
                running[started] = task
            if not running and not task:
                return backlog.check()
            with suppress(queue.Empty):
                handle = ended.get(timeout=_POLL_SECONDS)
                yield from backlog.ended(running.pop(handle), handle)
    finally:
        for handle in running:
            handle.stop()
