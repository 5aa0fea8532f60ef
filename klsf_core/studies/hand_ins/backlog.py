"""Gives each hand-in a new process of its own, so that no student's code can affect another's."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial

from klsf_core.errors import Unfinished
from klsf_core.jobs.handle import Handle
from klsf_core.jobs.pool import Pool
from klsf_core.jobs.process import Process
from klsf_core.moves.spanning import spanning_forest
from klsf_core.studies.executors import Backlog
from klsf_core.studies.hand_ins.finding import HandIn
from klsf_core.studies.hand_ins.hand_in_names import one_line
from klsf_core.studies.hand_ins.hand_in_task import HandInRun
from klsf_core.studies.task import Record, Task

NOT_TRIED = "Not tried, because an earlier run failed."
_HINTS = {
    "EOFError: EOF when reading a line": "It asks for input, and nobody can answer.",
    "SystemExit:": "It calls exit().",
}


class HandInBacklog(Backlog):
    """The tasks of a study with hand-ins. A hand-in makes all its runs in a row, in one process.

    If a hand-in does not load, hangs or crashes, its other runs fail without being tried.
    """

    def __init__(self, tasks: Iterable[Task], hand_ins: Mapping[str, HandIn]) -> None:
        self._hand_ins = hand_ins
        self._waiting: dict[str, deque[Task]] = {name: deque() for name in hand_ins}
        others: deque[Task] = deque()
        for task in tasks:
            self._waiting.get(task.key.contestant, others).append(task)
        super().__init__(iter(others))
        self._processes: dict[str, Process] = {}
        self._busy: set[str] = set()

    def without_code(self) -> Iterator[Record]:
        """Yield the failed runs of the hand-ins that have nothing to run. Call this first."""
        for name, each in self._hand_ins.items():
            if not each.code:
                yield from self._give_up(name, each.note)

    def take(self) -> Task | None:
        ready = [name for name, tasks in self._waiting.items() if tasks and name not in self._busy]
        # Those that have a process go first, so there are never more processes than workers.
        started = [name for name in ready if name in self._processes]
        if not started and (task := super().take()):
            return task
        return self._waiting[(started or ready)[0]].popleft() if ready else None

    def submit(
        self, pool: Pool, task: Task, on_end: Callable[[Handle[Record]], None]
    ) -> Handle[Record] | None:
        hand_in = self._hand_ins.get(name := task.key.contestant)
        if not (hand_in and hand_in.code):
            return super().submit(pool, task, on_end)
        if name not in self._processes:
            self._processes[name] = pool.reserve()
        self._busy.add(name)
        job = HandInRun(task, hand_in.function, str(hand_in.code.path))
        return pool.submit_to(self._processes[name], job, on_end)

    def ended(self, task: Task, handle: Handle[Record]) -> Iterator[Record]:
        if (name := task.key.contestant) not in self._hand_ins:
            yield from super().ended(task, handle)
        elif failure := self._processes[name].failure:  # before it ran any of the student's code
            raise Unfinished(failure)
        elif handle.hang:
            yield from self._fail(task, f"It hangs. {handle.hang.message}")
        elif handle.report:
            self._busy.discard(name)
            if not self._waiting[name]:
                self._processes.pop(name).kill()
            yield _checked(task, handle.report)
        elif handle.error and handle.error != handle.failure_if_lost:
            yield from self._fail(task, _explained(handle.error))
        else:
            yield from self._fail(task, "It crashed the process that it ran in.")

    def _fail(self, task: Task, cause: str) -> Iterator[Record]:
        """Yield the record of a hand-in's failed run, and those of all its later runs."""
        yield task.record(error=cause)
        yield from self._give_up(task.key.contestant, f"{NOT_TRIED} {cause}")

    def _give_up(self, name: str, error: str) -> Iterator[Record]:
        if process := self._processes.pop(name, None):
            process.kill()
        while self._waiting[name]:
            yield self._waiting[name].popleft().record(error=error)


def _explained(error: str) -> str:
    """Return an error on one line, with a hint where Python's own words don't name the cause."""
    hints = (hint for words, hint in _HINTS.items() if words in error)
    return ". ".join([one_line(error), *hints])


def _checked(task: Task, record: Record) -> Record:
    """Count a run's components again here, where the student's code can't have changed klsf."""
    instance = task.instance
    if record.fingerprint not in ("", instance.fingerprint):
        return task.record(klsf=record.klsf, error="It did not run on the study's graph.")
    if record.error:
        return replace(record, error=_explained(record.error))
    failed = partial(
        task.record, klsf=record.klsf, instance=record.instance, fingerprint=record.fingerprint
    )
    chosen = set(record.chosen)
    labels = [place for place, name in enumerate(instance.labels) if name in chosen]
    if len(labels) > task.k:
        return failed(error=f"Its set has {len(labels)} labels, but k is {task.k}.")
    if (comp := instance.n - len(spanning_forest(instance, labels))) != record.components:
        return failed(error=f"It claims Comp {record.components} for a set with Comp {comp}.")
    return record
