"""Chooses a race's budget when the visitor sets none.

It uses only counts, never a clock, so that a link gives the same race on any computer.
"""

import math
from collections.abc import Sequence

from klsf_core.algorithms.declaring.work_estimates import Sizes
from klsf_core.comparison.contestants import Contestant
from klsf_core.problem.instance import Instance
from klsf_core.races.budget import Budget
from klsf_core.runs.tries import try_limit

_USUAL_PASSES = 400  # passes of local search; one pass tries every swap once
_LEAST_USUAL, _MOST_USUAL = 10_000, 1_000_000
_LEAST = 100
_CORES = 2  # that the race is planned for, whatever this computer has
_WORK_PER_CORE = 2 * 10**9  # visits to an edge; they take about ten seconds


def usual_budget(instance: Instance, k: int) -> Budget:
    """Return a round number of evaluations that suits the instance and k."""
    evaluations = min(max(_USUAL_PASSES * k * len(instance.labels), _LEAST_USUAL), _MOST_USUAL)
    return Budget(_rounded(evaluations, digits=1))


def automatic_budget(
    instance: Instance, k: int, contestants: Sequence[Contestant], seed_count: int
) -> Budget:
    """Return the usual budget, or a smaller one if these contestants would take too long."""
    sizes = Sizes.of(instance, k, try_limit(instance, k, seed_count))
    evaluations = int(usual_budget(instance, k).amount)
    while evaluations > _LEAST:
        # A contestant stays on one core, and those with the most work may get the same one.
        works = sorted((_run_work(each, sizes, evaluations) for each in contestants), reverse=True)
        if seed_count * sum(works[: math.ceil(len(works) / _CORES)]) <= _WORK_PER_CORE:
            break
        evaluations = _rounded(evaluations * 9 // 10, digits=2)
    return Budget(evaluations)


def relative_loads(
    instance: Instance, k: int, contestants: Sequence[Contestant], seed_count: int, budget: Budget
) -> list[float]:
    """Estimate each contestant's work in a race, as a multiple of their mean."""
    if budget.in_seconds:
        return [1.0] * len(contestants)
    sizes = Sizes.of(instance, k, try_limit(instance, k, seed_count))
    works = [_run_work(each, sizes, int(budget.amount)) for each in contestants]
    return [work * len(works) / (sum(works) or 1) for work in works]


def _run_work(entered: Contestant, sizes: Sizes, evaluations: int) -> float:
    declared = entered.declared
    work = declared.work(sizes, declared.checked(entered.parameters), evaluations)
    is_repeated = declared.strides and declared.makes_tries  # to record its tries
    return 2 * work if is_repeated else work


def _rounded(evaluations: int, digits: int) -> int:
    return round(evaluations, digits - len(str(evaluations)))
