"""The job that runs all seeds of one contestant in a race."""

import time
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from klsf_core.jobs.job import Controls
from klsf_core.jobs.plugin_watch import PluginWatch, plugin_watch
from klsf_core.moves.step import LabelSet
from klsf_core.problem.instance import Instance
from klsf_core.races.budget import Budget
from klsf_core.races.try_table import TryTable, TryTableBuilder
from klsf_core.runs.search import SLICE_SECONDS, Search
from klsf_core.runs.settings import Settings
from klsf_core.runs.tries import TryRecorder

_REPORT_SECONDS = 0.15
_MOST_LEAD = 1.15  # a seed may do this many times the work of the slowest one


class Run(NamedTuple):
    """What one seed found within the budget. Until it has found a set, `best` has no labels."""

    best: LabelSet
    improvements: tuple[tuple[float, int], ...]  # the work so far, and the new Comp
    work: float
    is_over: bool
    optimal: bool
    path: tuple[LabelSet, ...] = ()  # the set of each improvement; only in the last report
    iteration_of_best: int = 0
    tries_cut_at: int = 0  # if not all its tries were recorded, how many were
    tries_begun: int | None = None  # recorded or not; None in an old saved race


class Timing(NamedTuple):
    """One seed's work on both clocks. The totals include a last step that passed the budget."""

    evaluations: int
    seconds: float  # of CPU time
    evaluations_to_best: int  # to its best set within the budget; 0 if it found none
    seconds_to_best: float


class ContestantReport(NamedTuple):
    """The progress of one contestant, with one run for each seed."""

    runs: tuple[Run, ...]
    tries: TryTable | None  # only in the last report, and only if the algorithm makes tries
    timings: tuple[Timing, ...]  # one for each seed
    has_lost_tries: bool = False  # the file of a saved race's tries is damaged


class _Seed(NamedTuple):
    place: int  # among the race's seeds
    search: Search
    recorder: TryRecorder

    def record(self, table: TryTableBuilder) -> None:
        table.add(self.place, self.recorder.collect(), self.search.has_q)


@dataclass(frozen=True)
class ContestantJob:
    """Runs all seeds of one contestant. They keep level, so a race can be shown while it runs."""

    instance: Instance
    k: int
    settings: tuple[Settings, ...]
    budget: Budget

    @property
    def plugin(self) -> PluginWatch | None:
        return plugin_watch(self.settings[0])

    def work(self, controls: Controls) -> Iterator[ContestantReport | None]:
        seeds: list[_Seed] = []
        budget = self.budget
        table = TryTableBuilder(min(self.k, len(self.instance.labels)), budget)
        for place, settings in enumerate(self.settings):
            search = Search(self.instance, self.k, settings)
            search.abandon_at_limit()
            recorder = TryRecorder(search, self.instance, self.k, settings, len(self.settings))
            seeds.append(_Seed(place, search, recorder))
            yield None
        reported_at = time.monotonic()
        while not controls.get("stop") and not all(budget.has_ended(each.search) for each in seeds):
            self._catch_up(seeds, table)
            if time.monotonic() - reported_at > _REPORT_SECONDS:
                reported_at = time.monotonic()
                # On a large graph the paths are megabytes, and only a finished race needs them.
                report = self._report(seeds, None)
                yield report._replace(runs=tuple(run._replace(path=()) for run in report.runs))
            else:
                yield None
        for each in seeds:
            while each.recorder.is_behind and not controls.get("stop"):
                each.record(table)
                yield None
        yield self._report(seeds, table.table() if seeds[0].recorder.limit else None)

    def _catch_up(self, seeds: list[_Seed], table: TryTableBuilder) -> None:
        """Work for a short time, always on the seed that is furthest behind."""
        budget, end = self.budget, time.monotonic() + SLICE_SECONDS
        while time.monotonic() < end and (
            going := [each for each in seeds if not budget.has_ended(each.search)]
        ):
            last = min(going, key=lambda each: budget.spent(each.search))
            spent = budget.spent(last.search)
            goal = min(max(spent * _MOST_LEAD, budget.first), budget.amount)
            if budget.in_seconds:
                last.search.advance(seconds=min(goal - spent, SLICE_SECONDS))
            else:
                last.search.advance(until_evaluations=goal)
            last.record(table)

    def _report(self, seeds: list[_Seed], tries: TryTable | None) -> ContestantReport:
        runs = tuple(map(self._within_budget, seeds))
        timings = (_timing(seed.search, run) for seed, run in zip(seeds, runs, strict=True))
        return ContestantReport(runs, tries, tuple(timings))

    def _within_budget(self, seed: _Seed) -> Run:
        run, limit = within_budget(seed.search, self.budget, self.instance.n), seed.recorder.limit
        return run._replace(tries_cut_at=limit) if seed.search.iterations > limit else run


def within_budget(search: Search, budget: Budget, n: int) -> Run:
    """Return what the search found within the budget, on a graph with `n` vertices.

    The last step may pass the budget. What it finds is not counted.
    """
    spent = budget.spent
    counted = [each for each in search.milestones if spent(each) <= budget.amount]
    best = counted[-1].found if counted else LabelSet((), n)
    is_proved = search.stop_reason == "proved" and spent(search) <= budget.amount
    return Run(
        best,
        tuple((spent(each), each.found.comp) for each in counted),
        min(spent(search), budget.amount),
        budget.has_ended(search),
        is_proved or best.comp == search.floor,
        tuple(each.found for each in counted),
        counted[-1].iteration if counted else 0,
        tries_begun=search.iterations_begun,
    )


def _timing(search: Search, run: Run) -> Timing:
    if not run.improvements:
        return Timing(search.evaluations, search.seconds, 0, 0.0)
    best = search.milestones[len(run.improvements) - 1]
    return Timing(search.evaluations, search.seconds, best.evaluations, best.seconds)
