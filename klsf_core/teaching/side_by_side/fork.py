"""Finds the first try at which runs from the same seed differ."""

from collections.abc import Sequence
from typing import NamedTuple

from klsf_core.moves.step import LabelSet
from klsf_core.teaching.side_by_side.lane import Lane


class Fork(NamedTuple):
    """The moment just before the first try that differs."""

    same_tries: int  # how many tries all the runs have in common
    evaluations: int


def first_fork(lanes: Sequence[Lane]) -> Fork | None:
    """Return where the runs part, or None if they agree in all that was recorded of them."""
    if len({_labels(lane.start) for lane in lanes}) > 1:
        return Fork(0, 0)
    for index in range(max(len(lane.sets) for lane in lanes)):
        if len({_try(lane, index) for lane in lanes}) > 1:
            return Fork(index, lanes[0].points[index - 1].evaluations if index else 0)
    return None


def _labels(found: LabelSet | None) -> frozenset[int] | None:
    return found and frozenset(found.labels)


def _try(lane: Lane, index: int) -> object:
    """Return all that tells one try from another. q_max is left out: only its effect counts."""
    if index >= len(lane.sets):
        return None
    point = lane.points[index]
    return point.evaluations, lane.has_q and point.q, _labels(lane.sets[index])
