"""How long a run lasts when the visitor sets no limit."""

from collections.abc import Mapping

from klsf_core.algorithms.registry import find_algorithm
from klsf_core.problem.instance import Instance
from klsf_core.runs.stop import StopRule

LEAST_ITERATIONS = 40
_ENDLESS_SECONDS, _FINITE_SECONDS = 3.0, 5.0


def usual_stop(
    instance: Instance, algorithm: str, parameters: Mapping[str, object] | None = None
) -> StopRule:
    """Return the default limits of a run in the app.

    An algorithm that ends by itself gets only a time limit. The others also get an iteration limit,
    which grows with the number of labels.
    """
    declared = find_algorithm(algorithm).choosing(parameters or {})
    if not declared.endless:
        return StopRule(_FINITE_SECONDS)
    iterations = declared.effort * max(len(instance.labels) ** 2 // 10, LEAST_ITERATIONS)
    return StopRule(_ENDLESS_SECONDS, round(iterations, 2 - len(str(iterations))))
