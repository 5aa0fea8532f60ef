"""Chooses the moments at which the shared clock stops. Each is one step of the player."""

from bisect import bisect_right
from collections.abc import Sequence

from klsf_core.teaching.side_by_side.fork import Fork
from klsf_core.teaching.side_by_side.lane import Lane

# Early on, a step is one try. Later the clock grows by this factor, so that any run is soon played.
_LEAST_GROWTH = 1.025
_GROWTH_INSIDE_A_TRY = 1.2
_LONG_TRY = 3  # a try that would make the clock this many times larger takes several steps
_SHORTEST_STEP, _LONGEST_FIRST_STEP = 1 / 5000, 1 / 30  # as shares of the whole clock


def clock_end(lanes: Sequence[Lane]) -> int:
    """Return the last moment. A lane that was cut short ends the clock for all, to be fair."""
    cut = [lane.end for lane in lanes if lane.ending == "cut"]
    return min(cut) if cut else max(lane.end for lane in lanes)


def moments(lanes: Sequence[Lane], fork: Fork | None) -> list[int]:
    """Return the evaluations at each step. The fork, and each lane's end, is one of them."""
    end = clock_end(lanes)
    marked = {end, *(lane.end for lane in lanes), *([fork.evaluations] if fork else [])}
    gains = sorted({at for lane in lanes for at in _improvements(lane, end)})
    stops, result = sorted(marked), [0]
    while (now := result[-1]) < end:
        # Improvements that come very quickly share a step.
        soonest = bisect_right(gains, now + end * _SHORTEST_STEP)
        due = (_usual_next(lanes, now, end), stops[bisect_right(stops, now)])
        result.append(min(*due, *gains[soonest : soonest + 1]))
    return result


def _reach(now: int, end: int) -> float:
    return max(_LONG_TRY * now, end * _LONGEST_FIRST_STEP)


def _usual_next(lanes: Sequence[Lane], now: int, end: int) -> int:
    """Return the moment by which each lane has ended one more try, unless its try is long."""
    least = max(round(now * _LEAST_GROWTH), now + 1 + int(end * _SHORTEST_STEP))
    ends = [at for lane in lanes if (at := _end_of_try(lane, now)) is not None]
    if near := [at for at in ends if at <= _reach(now, end)]:
        return max(*near, least)
    return max(round(now * _GROWTH_INSIDE_A_TRY), least) if ends else least


def _end_of_try(lane: Lane, now: int) -> int | None:
    """Return when the try that is being made ends, or None if that was not recorded."""
    index = lane.points_ended_by(now)
    return lane.points[index].evaluations if index < len(lane.sets) else None


def _improvements(lane: Lane, end: int) -> list[int]:
    """Return when each improvement is shown: at the end of its try, unless the try is long."""
    shown = []
    for found_at in (each.evaluations for each in lane.milestones):
        try_end = _end_of_try(lane, found_at - 1)
        shown.append(try_end if try_end and try_end <= _reach(found_at, end) else found_at)
    return shown
