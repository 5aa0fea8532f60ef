"""The job that runs all seeds of one contestant in a race."""

import time
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from klsf_core.jobs.job import Controls, Idle, PluginWatch
from klsf_core.jobs.plugin_watch import plugin_watch
from klsf_core.moves.step import LabelSet
from klsf_core.problem.instance import Instance
from klsf_core.races.budget import Budget
from klsf_core.runs.search import SLICE_SECONDS, Search
from klsf_core.runs.settings import Settings
from klsf_core.runs.trace import TracePoint

_PACED_SECONDS = 8.0  # how long a race takes when it is slowed down for watching
_REPORT_SECONDS = 0.15
_OPENING_ITERATIONS = 60
_MOST_LEAD = 1.15  # a seed may do this many times the work of the slowest one


class Run(NamedTuple):
    """What one seed found within the budget. Until it has found a set, `best` has no labels."""

    best: LabelSet
    improvements: tuple[tuple[float, int], ...]  # the work so far, and the new Comp
    work: float
    is_over: bool
    optimal: bool


class ContestantReport(NamedTuple):
    """The progress of one contestant, with one run for each seed."""

    runs: tuple[Run, ...]
    opening: tuple[TracePoint, ...]  # the first seed's first iterations, if it has a q


@dataclass(frozen=True)
class ContestantJob:
    """Runs all seeds of one contestant, slowed down if someone is watching.

    When slowed down, it moves along a log axis of work at an even speed. The results are the same.
    """

    instance: Instance
    k: int
    settings: tuple[Settings, ...]
    budget: Budget

    @property
    def plugin(self) -> PluginWatch | None:
        return plugin_watch(self.settings[0])

    def work(self, controls: Controls) -> Iterator[ContestantReport | type[Idle] | None]:
        searches, budget = [], self.budget
        for each in self.settings:
            searches.append(Search(self.instance, self.k, each))
            yield None
        started = reported_at = time.monotonic()
        while not controls.get("stop") and not all(map(budget.has_ended, searches)):
            share = (time.monotonic() - started) / _PACED_SECONDS if controls.get("pace") else 1
            due = (
                budget.first * (budget.amount / budget.first) ** share
                if share < 1
                else float("inf")
            )
            has_worked = self._catch_up(searches, due)
            if time.monotonic() - reported_at > _REPORT_SECONDS:
                reported_at = time.monotonic()
                yield self._report(searches)
            else:
                yield None if has_worked else Idle
        yield self._report(searches)

    def _catch_up(self, searches: list[Search], due: float) -> bool:
        """Work for a short time, always on the seed that is furthest behind.

        No seed starts new work past `due`. Return whether any work was done.
        """
        budget, end, has_worked = self.budget, time.monotonic() + SLICE_SECONDS, False
        while time.monotonic() < end and (
            going := [each for each in searches if not budget.has_ended(each)]
        ):
            last = min(going, key=budget.spent)
            spent = budget.spent(last)
            if spent >= due:
                break
            goal = min(max(spent * _MOST_LEAD, budget.first), budget.amount)
            if budget.in_seconds:
                last.advance(seconds=min(goal - spent, SLICE_SECONDS))
            else:
                last.advance(until_evaluations=goal)
            has_worked = True
        return has_worked

    def _report(self, searches: list[Search]) -> ContestantReport:
        budget, first = self.budget, searches[0].snapshot()
        opening = (
            point
            for point in first.trace
            if 0 < point.iteration <= _OPENING_ITERATIONS and budget.spent(point) <= budget.amount
        )
        runs = tuple(map(self._within_budget, searches))
        return ContestantReport(runs, tuple(opening) if first.q_tally else ())

    def _within_budget(self, search: Search) -> Run:
        """Return what the search found within the budget.

        A step cannot be interrupted, so the last one may pass the budget. What it finds is not
        counted.
        """
        budget, spent = self.budget, self.budget.spent
        counted = [each for each in search.milestones if spent(each) <= budget.amount]
        best = counted[-1].found if counted else LabelSet((), self.instance.n)
        is_proved = search.stop_reason == "proved" and spent(search) <= budget.amount
        return Run(
            best,
            tuple((spent(each), each.found.comp) for each in counted),
            min(spent(search), budget.amount),
            budget.has_ended(search),
            is_proved or best.comp == search.floor,
        )
