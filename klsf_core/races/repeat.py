"""Repeats one contestant's part of a race, without the app. A race's report prints this call."""

from collections import deque
from collections.abc import Iterable, Mapping
from typing import Any

from klsf_core.errors import InputError, quoted
from klsf_core.problem.instance import Instance
from klsf_core.races.budget import Budget
from klsf_core.races.contestant_job import ContestantJob, ContestantReport
from klsf_core.runs.settings import Settings
from klsf_core.runs.solving import check_instance
from klsf_core.runs.stop import StopRule


def race_comps(
    instance: Instance,
    k: int,
    algorithm: str,
    parameters: Mapping[str, Any],
    seeds: Iterable[int],
    *,
    evaluations: int | None = None,
    seconds: float | None = None,
) -> list[int]:
    """Return the best Comp that each seed finds within the budget, as a race counts it.

    `solve` can give a lower Comp, because it also counts what its last iteration finds after the
    budget has ended.

    Parameters
    ----------
    instance, k, algorithm
        What to run, as in `solve`.
    parameters
        The algorithm's own parameters, by name. Give `{}` for its defaults.
    seeds
        The seeds, such as `range(1, 16)`. Each gets one run.
    evaluations, seconds
        The budget of one run. Give exactly one of them. Seconds are of CPU time.

    Returns
    -------
    list of int
        A Comp for each seed, in their order. A run that finds no set within its budget has the
        Comp of the empty set, which is the number of vertices.

    Raises
    ------
    InputError
        If an argument is not valid.
    AlgorithmError
        If a plug-in fails.

    Examples
    --------
    >>> import klsf_core as klsf
    >>> klsf.race_comps(klsf.example("city"), 5, "tabu", {}, [1, 2], evaluations=100_000)
    [3, 3]
    """
    check_instance(instance)
    if not isinstance(parameters, Mapping):
        raise InputError(f"The parameters must be a dictionary, not {quoted(parameters)}.")
    if not isinstance(seeds, Iterable):
        raise InputError(f"The seeds must be a list or a range, not {quoted(seeds)}.")
    # Not `budget.stop`, which would round the user's number before StopRule can check it.
    stop = StopRule(seconds, max_evaluations=evaluations)
    if evaluations is not None and seconds is None:
        budget = Budget(evaluations)
    elif seconds is not None and evaluations is None:
        budget = Budget(seconds, in_seconds=True)
    else:
        raise InputError("Give the budget either as evaluations or as seconds.")
    settings = tuple(Settings(algorithm, dict(parameters), seed, stop) for seed in seeds)
    if not settings:
        return []
    (report,) = deque(ContestantJob(instance, k, settings, budget).work({}), maxlen=1)
    assert isinstance(report, ContestantReport)
    return [run.best.comp for run in report.runs]
