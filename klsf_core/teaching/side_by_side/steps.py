"""Works out what each column shows at each step of the shared clock."""

from collections.abc import Sequence
from typing import NamedTuple

from klsf_core.moves.step import LabelSet
from klsf_core.teaching.side_by_side import commentary
from klsf_core.teaching.side_by_side.clock import moments
from klsf_core.teaching.side_by_side.fork import first_fork
from klsf_core.teaching.side_by_side.lane import Lane
from klsf_core.words import counted

_FEWEST_FAILURES = 5  # before a run is called stuck


class Column(NamedTuple):
    """One run at one moment."""

    best: LabelSet
    q: str  # of the try that it is making, such as "4" or "1 to 8", or its temperature, or empty
    q_max: int | None
    standing: str  # such as "ahead" or "2 behind"; empty if it is alone or level with all
    note: str
    is_stuck: bool
    improved: bool


class SideStep(NamedTuple):
    """All the runs at one moment, and a sentence about them."""

    evaluations: int
    columns: tuple[Column, ...]
    text: str
    is_fork: bool


def side_steps(lanes: Sequence[Lane]) -> list[SideStep]:
    """Return the steps of one to three runs that are played together."""
    fork = first_fork(lanes)
    times, steps = moments(lanes, fork), []
    for before, now in zip([0, *times], times, strict=False):
        columns = tuple(_column(lane, lanes, before, now) for lane in lanes)
        is_fork = bool(fork and fork.evaluations == now)
        if fork and is_fork:
            text = commentary.at_fork(lanes, fork)
        elif now == times[-1]:
            text = commentary.at_end(lanes, now, are_same=not fork)
        elif now == 0:
            text = commentary.at_start(lanes)
        else:
            text = commentary.on_the_way(lanes, before, now, not fork or now < fork.evaluations)
        steps.append(SideStep(now, columns, text, is_fork))
    return steps


def _column(lane: Lane, lanes: Sequence[Lane], before: int, now: int) -> Column:
    best, rivals = lane.best_at(now), [each.best_at(now).comp for each in lanes if each is not lane]
    behind = best.comp - min(rivals, default=best.comp)
    if behind > 0:
        standing = f"{behind:,} behind"
    else:
        standing = "ahead" if best.comp < max(rivals, default=0) else ""
    has_ended = now >= lane.end and lane.ending in ("optimal", "finished")
    found_at = milestone.evaluations if (milestone := lane.milestone_at(now)) else 0
    failures = lane.points_ended_by(now) - lane.points_ended_by(found_at)
    # A run that nobody has beaten may already be at the optimum, so it is never called stuck.
    is_stuck = behind > 0 and 2 * found_at <= now and failures >= _FEWEST_FAILURES and not has_ended
    improved = best.comp < lane.best_at(before).comp
    if has_ended:
        note = "ended at the optimum" if lane.ending == "optimal" else "ended"
    elif not milestone:
        note = "no set yet"
    elif improved:
        note = "a new best set"
    else:
        note = f"stuck for {counted(now - found_at, 'evaluation')}" if is_stuck else ""
    has_state = (lane.has_q or lane.has_temperature) and lane.points and not has_ended
    q, q_max = _state(lane, now) if has_state else ("", None)
    return Column(best, q, q_max, standing, note, is_stuck, improved)


def _state(lane: Lane, now: int) -> tuple[str, int | None]:
    point = lane.points[min(lane.points_ended_by(now), len(lane.points) - 1)]
    low, high = point.q
    if lane.has_temperature:
        return f"{high:.2f}", None
    return str(low) if low == high else f"{low} to {high}", point.q_max
