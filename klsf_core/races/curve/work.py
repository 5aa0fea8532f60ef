"""Works a q_max curve out on the worker pool, for as long as someone is watching it."""

import threading
from collections.abc import Mapping

from klsf_core.errors import InputError
from klsf_core.jobs.handle import Handle
from klsf_core.jobs.job import Call
from klsf_core.jobs.pool import Pool
from klsf_core.problem.instance import Instance
from klsf_core.races.curve.plan import CurvePlan
from klsf_core.races.curve.points import Curve, curve_of
from klsf_core.races.curve.runs import Cell, CurveRun, Rounds, make_runs

_MOST_JOBS = 4  # so that one curve does not take a large server for itself
_LOOK_SECONDS = 0.05


class CurveWork:
    """One curve, which several visitors may watch.

    The work stops when the last of them leaves, and goes on from there when someone comes back.
    """

    def __init__(self, pool: Pool, plan: CurvePlan) -> None:
        self.plan, self.error = plan, ""
        self._pool, self._rounds = pool, Rounds(plan)
        self._whole: Curve | None = None
        self._watchers: set[object] = set()
        self._lock = threading.Lock()
        self._idle = threading.Event()
        self._idle.set()

    @property
    def running(self) -> bool:
        return not self._idle.is_set()

    @property
    def is_whole(self) -> bool:
        return self._whole is not None

    def curve(self) -> Curve:
        """Return the curve as far as it is known."""
        return self._whole or curve_of(self.plan, self._rounds.runs.copy())

    def join(self, watcher: object, instance: Instance) -> None:
        """Add a watcher, and start the work if it is needed. After an error, this tries again."""
        with self._lock:
            self._watchers.add(watcher)
            if not (self.running or self.is_whole):
                self.error = ""
                self._idle.clear()
                threading.Thread(target=self._work, args=(instance,), daemon=True).start()

    def leave(self, watcher: object) -> None:
        self._watchers.discard(watcher)

    def wait(self, seconds: float | None = None) -> bool:
        """Wait at most `seconds` for the work to end or stop, and return whether it has."""
        return self._idle.wait(seconds)

    def _work(self, instance: Instance) -> None:
        while True:
            with self._lock:  # so that nobody joins between the decision and the end
                if not (cells := self._rounds.next_cells()):
                    self._whole = self.curve()
                if self.is_whole or self.error or not self._watchers:
                    return self._idle.set()
            self._make(instance, cells)

    def _make(self, instance: Instance, cells: list[Cell]) -> None:
        """Share the seeds among the workers, and collect their runs until they end or stop."""
        seeds = list(dict.fromkeys(each.seed for each in cells))
        count = min(self._pool.size, _MOST_JOBS, len(seeds))
        handles: list[Handle[Mapping[Cell, CurveRun]]] = []
        try:
            for first in range(count):
                own = [each for each in cells if each.seed in seeds[first::count]]
                arguments = instance, self.plan, own, self._rounds.target
                handles.append(self._pool.submit(Call(make_runs, arguments)))
        except InputError as error:
            self.error = str(error)
        while handles:
            handles[0].wait(_LOOK_SECONDS)
            for each in handles.copy():
                if not each.running:
                    handles.remove(each)
                    self.error = self.error or each.error or ""
                self._rounds.runs.update(each.report or {})
                if self.error or not self._watchers:
                    each.stop()
