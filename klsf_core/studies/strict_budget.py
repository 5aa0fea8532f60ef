"""Cuts a run at its budget, so that a contestant gains nothing from one very long iteration."""

import math
from dataclasses import replace

from klsf_core.errors import AlgorithmError
from klsf_core.moves.step import LabelSet
from klsf_core.runs.search import Search, Snapshot
from klsf_core.words import counted, duration


def strict_snapshot(search: Search) -> Snapshot:
    """Return the run with the best set that an iteration ended with inside the budget.

    A set from the middle of an iteration does not count, because a plug-in can't show one. In a
    race it does count. Raise `AlgorithmError` if no set came in time.
    """
    run, limits = search.snapshot(), search.limits
    if not run.trace:
        return run
    in_time = [
        (point, labels)
        for point, (labels, _) in zip(run.trace, run.origins, strict=True)
        if point.candidate >= search.best.comp
        and point.seconds <= (limits.time_limit or math.inf)
        and (point.evaluations or 0) <= (limits.max_evaluations or math.inf)
    ]
    if not in_time:
        first = run.trace[0]
        raise AlgorithmError(
            "Its first label set came too late, after "
            f"{counted(first.evaluations or 0, 'evaluation')} and {duration(first.seconds)}."
        )
    point, labels = min(in_time, key=lambda each: each[0].candidate)
    return replace(
        run,
        best=LabelSet(labels, point.candidate),
        seconds_to_best=point.seconds,
        evaluations_to_best=point.evaluations or 0,
    )
