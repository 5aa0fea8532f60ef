"""Repeats one contestant's part of a race, without the app. A race's report prints this call."""

from collections import deque
from collections.abc import Iterable, Mapping
from typing import Any

from klsf_core.errors import InputError
from klsf_core.problem.instance import Instance
from klsf_core.races.budget import Budget
from klsf_core.races.contestant_job import ContestantJob, ContestantReport
from klsf_core.runs.settings import Settings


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

    Give the budget of one run as `evaluations` or as `seconds` of CPU time. `solve` can give a
    lower Comp, because it also counts what its last iteration finds after the budget has ended.
    """
    if evaluations is not None and seconds is None:
        budget = Budget(evaluations)
    elif seconds is not None and evaluations is None:
        budget = Budget(seconds, in_seconds=True)
    else:
        raise InputError("Give the budget either as evaluations or as seconds.")
    settings = tuple(Settings(algorithm, dict(parameters), seed, budget.stop) for seed in seeds)
    if not settings:
        return []
    (report,) = deque(ContestantJob(instance, k, settings, budget).work({}), maxlen=1)
    assert isinstance(report, ContestantReport)
    return [run.best.comp for run in report.runs]
