"""Records one contestant's run, to be played beside others. Each such record is a lane."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from klsf_core.moves.step import LabelSet
from klsf_core.problem.instance import Instance
from klsf_core.runs.findings import Milestone
from klsf_core.runs.search import Search
from klsf_core.runs.settings import Settings
from klsf_core.runs.trace import Sweep, TracePoint

MOST_WHOLE_TRIES = 2000  # after these, one point stands for several tries
MOST_SECONDS = 10.0  # of CPU time; a run that needs more is cut short


class Point(NamedTuple):
    """One try, or the last of several tries in a row."""

    evaluations: int  # when it ended
    comp: int  # of the set that it ended with
    q: Sweep  # the lowest and the highest q of those tries, or their temperature
    q_max: int | None

    @classmethod
    def of(cls, point: TracePoint, sweep: Sweep | None = None) -> "Point":
        q = point.state or 0
        return cls(point.evaluations or 0, point.candidate, sweep or (q, q), point.state_limit)


@dataclass(frozen=True)
class Lane:
    """One run, on a clock that counts evaluations."""

    empty: LabelSet  # what it has before its first set
    milestones: tuple[Milestone, ...]
    start: LabelSet | None  # None if the algorithm begins with no set
    points: tuple[Point, ...]
    sets: tuple[LabelSet, ...]  # of the first points, each of which is exactly one try
    has_q: bool
    makes_tries: bool
    end: int  # the evaluations that are recorded
    ending: str  # "budget", "optimal", "finished", or "cut" if it took too long
    has_temperature: bool = False  # in the place of q

    def milestone_at(self, evaluations: int) -> Milestone | None:
        """Return the best set so far and when it was found, or None before the first set."""
        count = bisect_right(self.milestones, evaluations, key=lambda each: each.evaluations)
        return self.milestones[count - 1] if count else None

    def best_at(self, evaluations: int) -> LabelSet:
        return milestone.found if (milestone := self.milestone_at(evaluations)) else self.empty

    def points_ended_by(self, evaluations: int) -> int:
        """Return how many points have ended. That is also the index of the try being made."""
        return bisect_right(self.points, evaluations, key=lambda each: each.evaluations)


def record_lane(instance: Instance, k: int, settings: Settings) -> Iterator[Lane | None]:
    """Make the run that `solve` makes with these settings, and yield its lane last.

    The settings must limit the evaluations. As in a race, nothing after that limit counts.
    """
    budget = settings.stop.max_evaluations
    assert budget
    search = Search(instance, k, settings)
    search.abandon_at_limit()
    first = search.candidates = []
    while not search.stop_reason and search.evaluations < budget and search.seconds < MOST_SECONDS:
        search.advance(until_evaluations=budget)
        if len(first) > MOST_WHOLE_TRIES:
            search.candidates = None
        yield None
    yield _lane(search, first[: MOST_WHOLE_TRIES + 1], LabelSet((), instance.n), budget)


def _lane(
    search: Search, first: list[tuple[TracePoint, LabelSet]], empty: LabelSet, budget: int
) -> Lane:
    run = search.snapshot()
    whole = [each for each in first if each[0].iteration and (each[0].evaluations or 0) <= budget]
    last = whole[-1][0].iteration if whole else 0
    later = [
        Point.of(point, sweep)
        for point, sweep in zip(run.trace, run.swept, strict=True)
        if point.iteration > last and (point.evaluations or 0) <= budget
    ]
    milestones = tuple(each for each in search.milestones if each.evaluations <= budget)
    end = min(search.evaluations, budget)
    if milestones and milestones[-1].found.comp == search.floor:
        ending, end = "optimal", milestones[-1].evaluations
    elif search.evaluations >= budget:
        ending = "budget"
    elif run.optimal:
        ending = "optimal"
    else:
        ending = "finished" if search.stop_reason else "cut"
    return Lane(
        empty,
        milestones,
        next((found for point, found in first if not point.iteration), None),
        (*(Point.of(point) for point, _ in whole), *later),
        tuple(found for _, found in whole),
        search.has_q,
        search.algorithm.makes_tries,
        end,
        ending,
        search.algorithm.has_temperature,
    )
