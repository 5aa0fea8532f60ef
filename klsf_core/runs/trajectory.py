"""Every try of one run, as a table."""

from collections.abc import Callable
from typing import Any

import pandas as pd

from klsf_core.moves.step import LabelSet
from klsf_core.problem.instance import Instance
from klsf_core.runs.solving import checked_search
from klsf_core.runs.stop import StopRule
from klsf_core.runs.tries import TryJudge

_COLUMNS = ["iteration", "evaluations", "labels", "components", "outcome"]


def trajectory(
    instance: Instance,
    k: int | None = None,
    algorithm: str = "bvns",
    seed: int = 1,
    time_limit: float | None = None,
    max_iterations: int | None = None,
    target: int | None = None,
    *,
    patience: int | None = None,
    should_stop: Callable[[], bool] | None = None,
    max_evaluations: int | None = None,
    **parameters: Any,
) -> pd.DataFrame:
    """Run an algorithm as `solve` does, and return the set that each iteration ended with.

    With the same seed and a limit on iterations or evaluations, it is the same run as `solve`'s.
    Nothing is left out, so the table grows with the run. Give a limit that fits your memory.

    Parameters
    ----------
    instance, k, algorithm, seed
        What to run, as in `solve`.
    time_limit, max_iterations, target, patience, should_stop, max_evaluations
        When to stop, as in `solve`.
    **parameters
        The algorithm's own parameters, as in `solve`.

    Returns
    -------
    pandas.DataFrame
        A row for the start, and then a row for each iteration. An algorithm that has no first
        set, such as GRASP, starts from the empty set. If the run stops inside an iteration that
        has already reached a better set, that set is the last row. `exact` tries no whole sets,
        so its rows hold the best set that it has. The columns are:

        - `iteration`, counted from 0 at the start.
        - `evaluations`, the work done so far.
        - `labels`, the set as a sorted tuple of label names.
        - `components`, the set's Comp.
        - `outcome`, the first of these that fits: `start`; `better` than the best set so far;
          the `same` set as that best one; `seen` earlier in this run; a new `tie` with the best;
          new but `worse`.

    Raises
    ------
    InputError
        If an argument can't be used.
    AlgorithmError
        If a plug-in fails.

    Examples
    --------
    >>> import klsf_core as klsf
    >>> tries = klsf.trajectory(klsf.example("city"), 5, "bvns", seed=1, max_iterations=3)
    >>> list(tries["outcome"])
    ['start', 'better', 'tie', 'better']
    """
    stop = StopRule(time_limit, max_iterations, patience, target, max_evaluations)
    search, *_ = checked_search(instance, k, algorithm, seed, stop, should_stop, parameters)
    search.candidates, judge = [], TryJudge(instance.n)

    def row(iteration: int, evaluations: int | None, found: LabelSet) -> tuple[object, ...]:
        if iteration == 0:
            judge.start_from(found)
        names = tuple(instance.labels[label] for label in sorted(found.labels))
        outcome = judge.judge(found).name.lower() if iteration else "start"
        return iteration, evaluations, names, found.comp, outcome

    rows = [row(0, 0, search.best)]
    search.finish(should_stop)
    for point, found in search.candidates:
        if point.iteration == 0:
            rows.clear()
        rows.append(row(point.iteration, point.evaluations, found))
    run = search.snapshot()
    if run.best.comp < search.best.comp:
        rows.append(row(search.iterations + 1, run.evaluations_to_best, run.best))
    return pd.DataFrame(rows, columns=_COLUMNS)
