"""The result of one run."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from klsf_core.problem.instance import Name, NamedEdge
from klsf_core.runs.trace import TracePoint


class QTally(NamedTuple):
    """One row of `Result.q_tally`: how often shakes of one strength led to a better set.

    Attributes
    ----------
    q
        The strength of the shake: how many labels it changes.
    tries
        How many iterations used this q.
    improvements
        How many of those iterations found a new best set.
    """

    q: int
    tries: int
    improvements: int


@dataclass(frozen=True)
class Result:
    """The best label set that a run found, and how the run went.

    `solve` and `read_result` return one.

    Attributes
    ----------
    components
        How many components the chosen labels leave. Lower is better.
    labels
        The names of the chosen labels. There are at most k.
    forest
        Just enough edges to hold each component together, as (vertex, vertex, label) triples.
        If the vertices have positions, it is the shortest such forest.
    optimal
        True only if it is proved that no set is better. False means that this is not known.
    lower_bound
        No set of at most k labels leaves fewer components than this.
    seconds
        The CPU time of the search (elapsed time on Windows, or with several workers). It does not
        include compiling the solver or preparing the graph.
    seconds_to_best
        The part of `seconds` that had passed when the best set was found.
    iterations
        How many rounds of its main loop the algorithm made.
    stop_reason
        Why the run ended. "floor": the set does as well as all labels together. "proved": no
        better set exists. "finished": the algorithm ended by itself. "user": you stopped it.
        "target", "time", "iterations", "evaluations" or "patience": it reached that limit.
        "worker": a worker failed or was killed.
    algorithm
        The name of the algorithm.
    parameters
        The value of each of the algorithm's parameters, including the defaults.
    k
        The most labels that were allowed.
    seed
        The number that decided the random choices.
    trace
        The history of the run: every improvement, and up to 1,000 other points. Each point has
        `iteration`, `seconds`, `candidate`, `best`, `state`, `state_limit`, `improved` and
        `evaluations`. `help(result.trace[0])` describes them.
    q_tally
        For an algorithm that shakes, one row for each shake strength `q`. A row counts the
        `tries` with that q, and the `improvements` that they found.
    evaluations
        How many label sets had their components counted. It is None in an old saved result.
    evaluations_to_best
        How many evaluations had been made when the best set was found, or None as above.

    Examples
    --------
    >>> import klsf_core as klsf
    >>> city = klsf.example("city")
    >>> result = klsf.solve(city, max_iterations=40)
    >>> len(result.forest) == city.n - result.components
    True
    >>> result.trace[-1].best == result.components
    True
    """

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
    evaluations: int | None = None
    evaluations_to_best: int | None = None
