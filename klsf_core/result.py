"""What a run found."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from klsf_core.instance import Instance, Name, NamedEdge
from klsf_core.kernels.graph import forest_rows
from klsf_core.trace import TracePoint


@dataclass(frozen=True)
class Result:
    components: int
    labels: list[Name]
    forest: list[NamedEdge] = field(repr=False)
    optimal: bool
    lower_bound: int
    seconds: float
    seconds_to_best: float
    iterations: int
    stop_reason: str
    algorithm: str
    parameters: dict[str, Any]
    k: int
    seed: int
    trace: tuple[TracePoint, ...] = field(repr=False)


def spanning_forest(instance: Instance, labels: tuple[int, ...]) -> NDArray[np.int32]:
    """Rows of `instance.edges` that span each component of the label set."""
    return forest_rows(instance.n, instance.edges[np.isin(instance.edges[:, 2], labels)])
