"""What a run found."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from klsf_core.problem.instance import Name, NamedEdge
from klsf_core.runs.trace import TracePoint


class QTally(NamedTuple):
    q: int
    tries: int
    improvements: int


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
    q_tally: tuple[QTally, ...] = field(default=(), repr=False)
    evaluations: int | None = None  # None in results saved before they were counted
    evaluations_to_best: int | None = None
