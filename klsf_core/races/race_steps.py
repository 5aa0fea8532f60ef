"""Cuts a race into the steps that a browser plays, evenly along the log axis of work."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from klsf_core.races.budget import Budget
from klsf_core.races.contestant_job import Run
from klsf_core.races.race import Outcome

STEP_COUNT = 200  # of a race that uses its whole budget
PLAY_SECONDS = 8  # for that many steps


class Score(NamedTuple):
    """One contestant's figures at one step."""

    hits: int  # the seeds that have reached the step's target
    mean_comp: float
    is_proved: bool


class RaceStep(NamedTuple):
    """The race as it stands when every run has done this much work. It holds nothing later."""

    work: float
    target: int | None  # the best Comp so far, or None if no seed has found a set
    scores: list[Score | None]  # in the order of the line-up; None for a contestant that failed


def race_steps(outcomes: list[Outcome], budget: Budget, n: int) -> list[RaceStep]:
    """Return the steps that all runs have passed, on a graph with `n` vertices.

    If all runs end before the budget does, so do the steps.
    """
    going = {place: report for place, (report, error) in enumerate(outcomes) if not error}
    runs = {place: report.runs for place, report in going.items() if report}
    if not runs or len(runs) < len(going):
        return []
    works = _works([run for own in runs.values() for run in own], budget)
    # For each contestant, a row for each seed and a column for each step.
    found = {place: np.array([_found(run, works) for run in own]) for place, own in runs.items()}
    targets = np.min([each.min(axis=0) for each in found.values()], axis=0)
    columns: list[list[Score | None]] = [[None] * len(works) for _ in outcomes]
    for place, comps in found.items():
        hits = ((comps == targets) & np.isfinite(comps)).sum(axis=0)
        means = np.minimum(comps, n).mean(axis=0)
        proved = works >= max(run.work if run.optimal else math.inf for run in runs[place])
        rounded = [round(each, 2) for each in means.tolist()]
        columns[place] = list(map(Score, hits.tolist(), rounded, proved.tolist()))
    return [
        RaceStep(work, int(target) if math.isfinite(target) else None, scores)
        for work, target, *scores in zip(works.tolist(), targets, *columns, strict=True)
    ]


def _works(runs: list[Run], budget: Budget) -> NDArray[np.float64]:
    """Return the work at each step that is known."""
    works = np.geomspace(budget.first, budget.amount, STEP_COUNT, dtype=float)
    if unfinished := [run.work for run in runs if not run.is_over]:
        return works[works <= min(unfinished)]
    return works[: np.searchsorted(works, max(run.work for run in runs)) + 1]


def _found(run: Run, works: NDArray[np.float64]) -> NDArray[np.float64]:
    """Return the run's best Comp at each of these amounts of work. It is infinite before a set."""
    comps = np.array([math.inf, *(comp for _, comp in run.improvements)])
    return comps[np.searchsorted([work for work, _ in run.improvements], works, side="right")]
