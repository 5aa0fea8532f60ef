"""Contestants on one instance, each with the same seeds and the same budget a run."""

from collections.abc import Sequence
from itertools import count

from klsf_core.errors import InputError
from klsf_core.experiments.contestants import Contestant
from klsf_core.experiments.lane import Budget, Lane, LaneReport
from klsf_core.experiments.standings import Standing
from klsf_core.jobs.handle import Handle
from klsf_core.jobs.job import Pace
from klsf_core.jobs.pool import Pool
from klsf_core.problem.instance import Instance

_numbers = count(1)


class Race:
    def __init__(
        self,
        pool: Pool,
        instance: Instance,
        k: int,
        contestants: Sequence[Contestant],
        seeds: Sequence[int],
        budget: Budget,
        pace: Pace = None,
    ) -> None:
        self.number, self.contestants = next(_numbers), tuple(contestants)
        self.budget, self.seed_count = budget, len(seeds)
        self._handles: list[Handle[LaneReport]] = []
        try:
            for each in contestants:
                settings = tuple(each.settings(seed, budget.stop) for seed in seeds)
                self._handles.append(pool.submit(Lane(instance, k, settings, budget), pace=pace))
        except InputError:
            self.stop()
            raise

    @property
    def running(self) -> bool:
        return any(handle.running for handle in self._handles)

    @property
    def is_complete(self) -> bool:
        """Whether every contestant that did not fail has had its whole budget."""
        return not self.running and all(
            handle.error or (handle.report and all(run.is_over for run in handle.report.runs))
            for handle in self._handles
        )

    def stop(self) -> None:
        for handle in self._handles:
            handle.stop()

    def errors(self) -> dict[str, str]:
        """By the name of the contestant that failed."""
        lanes = zip(self.contestants, self._handles, strict=True)
        return {each.name: handle.error for each, handle in lanes if handle.error}

    def standings(self) -> list[Standing]:
        """Those that have reported and not failed, in the order of the line-up."""
        lanes = enumerate(zip(self.contestants, self._handles, strict=True))
        reports = [
            (place, each, report)
            for place, (each, handle) in lanes
            if (report := handle.report) and not handle.error
        ]
        target = min((run.best.comp for *_, report in reports for run in report.runs), default=0)
        return [
            Standing(place, each, *report, target, self.budget) for place, each, report in reports
        ]
