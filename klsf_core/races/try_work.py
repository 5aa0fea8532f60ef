"""Splits a contestant's expected work in two: the tries that it needs, and the work of one try."""

from typing import NamedTuple

import numpy as np

from klsf_core.races.standings import Standing

_ENDED_EARLY = (
    "A seed that stopped early without the best counts as if it had used the whole budget."
)
_ESTIMATED = "This race was saved without its count of tries, so that is an estimate."


class TryWork(NamedTuple):
    """The tries behind a contestant's expected work. `needed` times `cost` is that work."""

    made: float  # over all seeds, each up to the race's best Comp
    needed: float | None  # None if no seed reached that Comp
    cost: float  # in the budget's unit; it includes a share of the work on the start set
    note: str = ""


def try_work(standing: Standing) -> TryWork | None:
    """Return None if the contestant made no try, or if its tries are not known."""
    runs, budget, hits = standing.runs, standing.budget, standing.hits > 0
    is_old = any(run.tries_begun is None for run in runs)
    if not standing.makes_tries or (is_old and not standing.tries):
        return None
    made = np.array([_tries_made(standing, place) for place in range(len(runs))])
    spent = np.array([run.work for run in runs], float)
    if budget.in_seconds:  # one step can pass a short time by many tries
        spent = np.array([each.seconds for each in standing.timings])
    missed = [run for run, is_hit in zip(runs, hits, strict=True) if not is_hit]
    note = _ESTIMATED if is_old and any(run.tries_cut_at for run in missed) else ""
    if not hits.any():
        count = float(made.sum())
        return TryWork(count, None, float(spent.sum()) / count, note) if count else None
    # The table charges a miss the whole budget, so its tries are scaled to that budget too.
    scaled = made * budget.amount / np.where(spent > 0, spent, np.inf)
    count = float(np.where(hits, [run.iteration_of_best for run in runs], scaled).sum())
    if not count:
        return None
    if any(run.work < budget.amount for run in missed):
        note = note or _ENDED_EARLY
    return TryWork(count, count / int(hits.sum()), float(standing.charges.sum()) / count, note)


def _tries_made(standing: Standing, place: int) -> float:
    """Count all tries of one seed. An old saved race has only the recorded ones to go by."""
    run = standing.runs[place]
    if run.tries_begun is not None:
        return run.tries_begun
    assert standing.tries
    works = standing.tries.column("work")[standing.tries.column("run") == place]
    last = float(np.max(works, initial=0))
    if run.tries_cut_at and last:
        return len(works) * run.work / last
    return len(works) + (last < run.work)
