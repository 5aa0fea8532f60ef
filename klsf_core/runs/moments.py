"""The moments of a watched run. A page can show any of them, and the run can be stopped at any."""

from collections.abc import Sequence
from typing import NamedTuple

from klsf_core.moves.step import LabelSet
from klsf_core.runs.result import QTally
from klsf_core.runs.search import Snapshot
from klsf_core.runs.trace import Origin, TracePoint
from klsf_core.runs.try_counts import TryCounts


class Best(NamedTuple):
    """The best set of a run, which many moments in a row share."""

    number: int  # of the first moment that has it
    found: LabelSet
    iteration: int
    evaluations: int
    seconds: float
    tries: TryCounts | None  # how the tries up to this set ended


class Moment(NamedTuple):
    """The state of a run, usually at the end of an iteration."""

    number: int  # counts the moments of the run, from 1
    iteration: int
    evaluations: int
    seconds: float
    candidate: int | None  # the Comp of the last try, if there was one since the moment before
    origin: Origin  # the label set and the q of that try
    state: float | None
    highest_state: float | None  # since the moment before, or for a landmark, the landmark before
    state_limit: int | None
    lower_bound: int
    progress: float | None
    is_landmark: bool  # landmarks are never forgotten, and they are enough to draw the whole run
    best: Best
    is_inside: bool  # whether an unfinished iteration found the best set
    q_tally: tuple[tuple[int, int, int], ...]  # plain tuples, which are much quicker to send

    @property
    def improved(self) -> bool:
        return self.best.number == self.number


def stopped_at(moments: Sequence[Moment], reason: str) -> Snapshot:
    """Return the run as it would be if it had been stopped at the last of these moments."""
    last, best = moments[-1], moments[-1].best
    traced = [each for each in moments if each.is_landmark or each is last]
    trace = tuple(
        TracePoint(
            each.iteration, each.seconds, each.candidate, each.best.found.comp, each.state,
            each.state_limit, each.improved, each.evaluations,
        )
        for each in traced
        if each.candidate is not None
    )  # fmt: skip
    return Snapshot(
        best=best.found,
        lower_bound=last.lower_bound,
        seconds=last.seconds,
        seconds_to_best=best.seconds,
        iterations=last.iteration,
        evaluations=last.evaluations,
        evaluations_to_best=best.evaluations,
        progress=last.progress,
        stop_reason=reason,
        trace=trace,
        origins=tuple(each.origin for each in traced if each.candidate is not None),
        swept=tuple((point.state or 0, point.state or 0) for point in trace),
        q_tally=tuple(QTally(*each) for each in last.q_tally),
    )
