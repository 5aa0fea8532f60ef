"""Finds vertex weights that make the touch bound strong. lagrangian.py uses them.

Give each untouched vertex a weight. A label's score is the weight of the vertices that it touches.
A better set leaves at most `spare` vertices untouched. So if no weight is above `cap`, its labels
must score at least the total weight minus `spare`·`cap`. If the r highest scores are less than
that, no better set exists.

Any weights give a true bound. The best weights solve a linear program, in which each label may be
chosen by a share from 0 to 1. We take a few steps towards them, by the primal-dual method of
Chambolle and Pock (2011). Shares rise where scores are high. Weights rise where the shares cover
a vertex too little.
"""

from typing import NamedTuple

import numpy as np

from klsf_core.kernels.jit import Array, summing
from klsf_core.kernels.row_sums import add_rows, marks_of

Real = np.float32
ZERO, ONE = Real(0), Real(1)
# A bound must hold by this factor. Rounding in a sum of 1,024 weights is ten times smaller.
_SAFETY = Real(1.001)
MOST_TERMS = 1024
# Rows of `Relaxation.by_label` and `Relaxation.by_vertex`. IN_PLAY is 1 for an option or an
# untouched vertex, and 0 for the rest. TOTAL is a label's score, or how much a vertex is covered.
IN_PLAY, TOTAL, OLD_TOTAL, CHANGE, SPARE_ROW = range(5)
_CAP, _PACE = range(2)
_SHARE_STEP, _WEIGHT_STEP = Real(4), Real(1 / 4)  # times the pace
_FASTER, _SLOWER, _SLOWEST = Real(1.02), Real(0.8), Real(0.01)
_TINY = Real(1e-4)


class Relaxation(NamedTuple):
    """The weights and shares of the nodes on the tree's path, with working space."""

    vertex_marks: Array  # [vertex, label]: marked if the label touches the vertex
    label_marks: Array  # the same by [label, vertex]
    weights: Array  # [depth, vertex]
    shares: Array  # [depth, label]
    scales: Array  # [depth]: the cap, and the pace, which sets the length of a step
    by_label: Array
    by_vertex: Array
    listed: Array


def new_relaxation(label_bits: Array, n: int, k: int) -> Relaxation:
    """Allocate the arrays for n vertices. Pass n = 0 to turn the weighted bound off."""
    bits = label_bits[: len(label_bits) if n else 0].view(np.uint8)
    marks = marks_of(np.unpackbits(bits, axis=1, count=n, bitorder="little"))
    labels, vertices = marks.shape
    return Relaxation(
        vertex_marks=np.ascontiguousarray(marks.T),
        label_marks=marks,
        weights=np.ones((k + 1, vertices), Real),
        shares=np.ones((k + 1, labels), Real),
        scales=np.full((k + 1, 2), 0.1, Real),
        by_label=np.zeros((5, labels), Real),
        by_vertex=np.zeros((2, vertices), Real),
        listed=np.zeros(max(labels, vertices), np.uint16),
    )


@summing
def _rescale(values: Array, in_play: Array, wanted: Real, cap: Real) -> None:
    """Scale the values in play so that they add up to `wanted`, then cut them off at `cap`."""
    total = ZERO
    for place in range(len(values)):
        total += values[place] * in_play[place]
    if total < _TINY:
        for place in range(len(values)):
            values[place] = ONE
            total += in_play[place]
    factor = wanted / max(total, _TINY)
    for place in range(len(values)):
        values[place] = min(values[place] * in_play[place] * factor, cap)


@summing
def _excess(values: Array, in_play: Array, level: Real) -> tuple[Real, Real]:
    """Return by how much the values in play are above `level` in all, and how many are."""
    excess, count = ZERO, ZERO
    for place in range(len(values)):
        over = max(values[place] * in_play[place] - level, ZERO)
        excess += over
        count += ONE if over > 0 else ZERO
    return excess, count


@summing
def _balance(values: Array, work: Array, step: Real, cap: Real, wanted: Real, level: Real) -> Real:
    """Return the level at which a step leaves the values adding up to about `wanted`.

    A step adds `step`·(total − level) to each value. Without this balance all values would swing
    up and down together, and the steps would have to be much shorter.
    """
    in_play, totals = work[IN_PLAY], work[TOTAL]
    for _ in range(2):
        reached, count = ZERO, ZERO
        for place in range(len(values)):
            value = (values[place] + step * (totals[place] - level)) * in_play[place]
            reached += min(max(value, ZERO), cap)
            count += ONE if value > 0 else ZERO
        level += (reached - wanted) / (step * (count if count else Real(8)))
    return level


@summing
def _step_shares(
    work: Array, shares: Array, room: Real, step: Real, level: Real
) -> tuple[Real, Real]:
    """Move the shares one step. Return the score at which a share stays, and the step's size."""
    level, size = _balance(shares, work, step, ONE, room, level), ZERO
    in_play, scores, change, ahead = work[IN_PLAY], work[TOTAL], work[CHANGE], work[SPARE_ROW]
    for label in range(len(shares)):
        share = min(max(shares[label] + step * (scores[label] - level), ZERO), ONE) * in_play[label]
        change[label] = share - shares[label]
        size += change[label] * change[label]
        # The weights answer to where the shares are going. Otherwise both would go in circles.
        shares[label], ahead[label] = share, share + change[label]
    return level, size / step


@summing
def _step_weights(
    work: Array, weights: Array, room: Real, spare: Real, step: Real, level: Real, cap: Real
) -> tuple[Real, Real, Real]:
    """Move the weights one step. Return the cover at which a weight stays, the cap and the size."""
    level, size = _balance(weights, work, -step, cap, room, level), ZERO
    in_play, moved = work[IN_PLAY], work[TOTAL]
    for vertex in range(len(weights)):
        moved[vertex] = (
            max(weights[vertex] + step * (level - moved[vertex]), ZERO) * in_play[vertex]
        )
    for _ in range(2 if spare else 0):
        excess, count = _excess(moved, in_play, cap)
        cap = cap + (excess - spare * step * max(level, ZERO)) / count if count else cap * Real(0.9)
        cap = min(max(cap, _TINY), room)
    for vertex in range(len(weights)):
        weight = min(moved[vertex], cap)
        size += (weight - weights[vertex]) * (weight - weights[vertex])
        weights[vertex] = weight
    return level, cap, size / step


@summing
def _new_pace(work: Array, pace: Real, size: Real) -> Real:
    """Slow down if the scores changed too much for a step of this size. Otherwise speed up.

    The idea is from the solver PDLP (Applegate and others, 2021).
    """
    scores, old_scores, change, swing = work[TOTAL], work[OLD_TOTAL], work[CHANGE], ZERO
    for label in range(len(scores)):
        swing += (scores[label] - old_scores[label]) * change[label]
        old_scores[label] = scores[label]
    if not size:
        return pace
    return max(pace * _SLOWER, _SLOWEST) if 4 * abs(swing) > size else min(pace * _FASTER, ONE)


@summing
def _most_score(work: Array, room: Real, level: Real, low: Real) -> tuple[Real, Real]:
    """Return a number that the `room` highest scores don't pass, and a better level to try next.

    For any level, they sum to at most `room`·level plus the excess of all scores over that level.
    This is exact when `room` scores are above the level. `low` is a level that is likely too low.
    """
    excess, count = _excess(work[TOTAL], work[IN_PLAY], level)
    if count > room:
        better = level + excess / count * (count - room) / count
    else:
        better = level - (level - min(low, level * Real(0.98))) * (room - count) / room
    return (room * level + excess) * _SAFETY, max(better, ZERO)


@summing
def improve_weights(
    relaxation: Relaxation, depth: int, room: Real, spare: Real, steps: int
) -> tuple[Real, Real]:
    """Improve the weights of the node at `depth`, and leave its labels' scores in row TOTAL.

    Return the surplus, and the level that it was computed at. The surplus is how much more the
    best labels may score than they must. If it is below 0, the node holds no better set.
    """
    weights, shares, scales = (
        relaxation.weights[depth],
        relaxation.shares[depth],
        relaxation.scales[depth],
    )
    by_label, by_vertex, listed = relaxation.by_label, relaxation.by_vertex, relaxation.listed
    cap, pace = scales[_CAP] if spare else room, scales[_PACE]
    _rescale(weights, by_vertex[IN_PLAY], room, cap)
    _rescale(shares, by_label[IN_PLAY], room, ONE)
    level, share_level, weight_level, size, needed = ONE, ONE, ONE, ZERO, ZERO
    for step in range(steps):
        if step:
            pace = _new_pace(by_label, pace, size)
            share_level, size = _step_shares(
                by_label, shares, room, pace * _SHARE_STEP, share_level
            )
            add_rows(relaxation.label_marks, by_label[SPARE_ROW], by_vertex[TOTAL], listed)
            weight_level, cap, weight_size = _step_weights(
                by_vertex, weights, room, spare, pace * _WEIGHT_STEP, weight_level, cap
            )
            size += weight_size
        add_rows(relaxation.vertex_marks, weights, by_label[TOTAL], listed)
        needed = _excess(weights, by_vertex[IN_PLAY], ZERO)[0] - spare * cap * _SAFETY
        most, level = _most_score(by_label, room, level, share_level)
        if most < needed:
            return most - needed, level
    scales[_CAP], scales[_PACE] = cap, pace
    for _ in range(3):
        level = _most_score(by_label, room, level, share_level)[1]
    return _most_score(by_label, room, level, share_level)[0] - needed, level
