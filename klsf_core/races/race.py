"""Runs a race: contestants on one instance, all with the same seeds and the same budget."""

from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

from klsf_core.comparison.contestants import Contestant
from klsf_core.errors import InputError
from klsf_core.jobs.handle import Handle
from klsf_core.jobs.pool import Pool
from klsf_core.problem.instance import Instance
from klsf_core.races.automatic_budget import relative_loads
from klsf_core.races.budget import Budget
from klsf_core.races.contestant_job import ContestantJob, ContestantReport
from klsf_core.races.provenance import Provenance
from klsf_core.races.standings import Standing
from klsf_core.version import VERSION

_numbers = count(1)


class Outcome(NamedTuple):
    """How far one contestant has come, and its error if it failed."""

    report: ContestantReport | None
    error: str | None


class Race:
    """A race on the worker pool. It starts when it is made."""

    def __init__(
        self,
        pool: Pool,
        instance: Instance,
        k: int,
        contestants: Sequence[Contestant],
        seeds: Sequence[int],
        budget: Budget,
    ) -> None:
        self._set_up(contestants, seeds, budget)
        self.provenances, self.klsf_version = tuple(map(Provenance.of, contestants)), VERSION
        loads = relative_loads(instance, k, contestants, len(seeds), budget)
        handles: dict[int, Handle[ContestantReport]] = {}
        try:
            # The longest jobs get their workers first, so that the short ones go to the others.
            for place in sorted(range(len(contestants)), key=lambda each: -loads[each]):
                settings = tuple(contestants[place].settings(seed, budget.stop) for seed in seeds)
                job = ContestantJob(instance, k, settings, budget)
                handles[place] = pool.submit(job, load=loads[place])
        except InputError:
            for handle in handles.values():
                handle.stop()
            raise
        self._handles: list[Handle[ContestantReport]] = [handles[at] for at in sorted(handles)]

    def _set_up(
        self, contestants: Sequence[Contestant], seeds: Sequence[int], budget: Budget
    ) -> None:
        self.number, self.contestants = next(_numbers), tuple(contestants)
        self.budget, self.seeds, self.seed_count = budget, tuple(seeds), len(seeds)
        self._handles = []

    @property
    def original(self) -> "Race":
        """The race that holds the results. It is the same for all visitors who share them."""
        return self

    @property
    def running(self) -> bool:
        return any(handle.running for handle in self._handles)

    @property
    def is_complete(self) -> bool:
        """Whether every contestant that did not fail has had its whole budget."""
        return not self.running and all(
            error or (report and all(run.is_over for run in report.runs))
            for report, error in self.outcomes()
        )

    def stop(self) -> None:
        for handle in self._handles:
            handle.stop()

    def outcomes(self) -> list[Outcome]:
        """Return each contestant's outcome, in the order of the line-up."""
        return [Outcome(handle.report, handle.error) for handle in self._handles]

    def errors(self) -> dict[str, str]:
        """Return the error of each contestant that failed, by the contestant's name."""
        outcomes = zip(self.contestants, self.outcomes(), strict=True)
        return {each.name: error for each, (_, error) in outcomes if error}

    def standings(self) -> list[Standing]:
        """Return the standings of the contestants that have reported and have not failed.

        They are in the order of the line-up.
        """
        reports = {
            place: report
            for place, (report, error) in enumerate(self.outcomes())
            if report and not error
        }
        target = min((run.best.comp for each in reports.values() for run in each.runs), default=0)
        return [
            Standing(
                place,
                self.contestants[place],
                self.provenances[place],
                report.runs,
                report.tries,
                target,
                self.budget,
                report.timings,
                report.has_lost_tries,
            )
            for place, report in reports.items()
        ]


class FinishedRace(Race):
    """A race made from saved outcomes. It runs nothing."""

    def __init__(
        self,
        contestants: Sequence[Contestant],
        seeds: Sequence[int],
        budget: Budget,
        outcomes: list[Outcome],
        provenances: Sequence[Provenance] | None = None,
        klsf_version: str = "",  # empty if it was not saved
    ) -> None:
        self._set_up(contestants, seeds, budget)
        self.provenances = tuple(provenances or map(Provenance.assumed, contestants))
        self.klsf_version = klsf_version
        self._outcomes = outcomes

    def outcomes(self) -> list[Outcome]:
        return self._outcomes
