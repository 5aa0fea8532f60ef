"""Works a q_max curve out on the worker pool, for as long as someone is watching it."""

from collections.abc import Mapping

from klsf_core.jobs.job import Call
from klsf_core.jobs.pool import Pool
from klsf_core.jobs.shared_work import SharedWork
from klsf_core.problem.instance import Instance
from klsf_core.races.curve.curve_plan import CurvePlan
from klsf_core.races.curve.points import Curve, curve_of
from klsf_core.races.curve.runs import Cell, CurveRun, Rounds, make_runs


class CurveWork(SharedWork[Cell, CurveRun]):
    """One curve, which several visitors may watch."""

    def __init__(self, pool: Pool, plan: CurvePlan) -> None:
        self.plan, self._rounds = plan, Rounds(plan)
        super().__init__(pool, self._rounds.runs)
        self._whole: Curve | None = None
        self._instance: Instance | None = None

    def curve(self) -> Curve:
        """Return the curve as far as it is known."""
        return self._whole or curve_of(self.plan, self.results.copy())

    def watch(self, watcher: object, instance: Instance) -> None:
        """Like `join`. The watcher brings the graph, so that a finished curve need not keep it."""
        if not self._whole:
            self._instance = instance
        self.join(watcher)

    def next_jobs(self, most: int) -> list[Call[Mapping[Cell, CurveRun]]]:
        """Share the seeds of the next round among the jobs."""
        if not (cells := self._rounds.next_cells()):
            self._whole, self._instance = self.curve(), None
        seeds = list(dict.fromkeys(each.seed for each in cells))
        shares = ([each for each in cells if each.seed in seeds[at::most]] for at in range(most))
        target = self._rounds.target
        return [Call(make_runs, (self._instance, self.plan, own, target)) for own in shares if own]
