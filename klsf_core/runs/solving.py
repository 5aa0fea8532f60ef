"""The one entry point for solving an instance."""

import inspect
from collections.abc import Callable
from typing import Any

from klsf_core.errors import InputError, quoted
from klsf_core.moves.greedy_curve import default_k
from klsf_core.problem.instance import Instance
from klsf_core.runs.result import Result
from klsf_core.runs.search import Search
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule


def solve(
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
) -> Result:
    """Choose at most k labels that leave as few components as possible.

    k defaults to the file's own, or else the benchmark's rule. The run ends at the first limit met:
    `time_limit` seconds of its own CPU time, `max_iterations`, `max_evaluations`, `patience`
    iterations without improvement, Comp ≤ `target`, or `should_stop()`. An algorithm with no end of
    its own gets 5 s when none of the first four is given. Further keywords are its parameters.
    """
    if not isinstance(instance, Instance):
        raise InputError(
            f"solve needs one Instance, not a {type(instance).__name__}. "
            "read_instances gives a list of them; from_networkx and from_dataframe convert."
        )
    _check_callable(should_stop)
    stop = StopRule(time_limit, max_iterations, patience, target, max_evaluations)
    settings = Settings(algorithm, parameters, seed, stop)
    k = default_k(instance) if k is None else k
    search = Search(instance, k, settings)
    search.finish(should_stop)
    return search.snapshot().result(instance, int(k), settings)


def _check_callable(should_stop: Callable[[], bool] | None) -> None:
    try:
        if should_stop:
            inspect.signature(should_stop).bind()
    except TypeError:
        raise InputError(
            f"should_stop must be a function of no arguments, not {quoted(should_stop)}."
        ) from None
    except ValueError:
        pass  # a built-in, whose arguments can't be seen
