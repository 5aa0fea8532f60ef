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

from klsf_core.kernels.bit_tables import BLOCK, blank_table, table_by_vertex
from klsf_core.kernels.jit import Array, summing
from klsf_core.kernels.row_sums import Real, add_rows, new_list

ZERO, ONE = Real(0), Real(1)
# A bound must hold by this factor. Rounding in a sum of 1,024 scores is ten times smaller.
_SAFETY = Real(1.001)
MOST_TERMS = 1024
# Rows of `Relaxation.by_label` and `Relaxation.by_vertex`. IN_PLAY is 1 for an option or an
# untouched vertex, and 0 for the rest. VALUE is a label's share, or a vertex's weight. TOTAL is a
# label's score, or how much a vertex is covered.
IN_PLAY, VALUE, TOTAL, OLD_TOTAL, CHANGE, SPARE_ROW = range(6)
_CAP, _PACE = range(2)
_SHARE_STEP, _WEIGHT_STEP = Real(4), Real(1 / 4)  # times the pace
_FASTER, _SLOWER, _SLOWEST = Real(1.02), Real(0.8), Real(0.01)
_SHARE_ROUNDS, _WEIGHT_ROUNDS = 3, 2  # how often a step corrects its level
_TINY = Real(1e-4)


class Relaxation(NamedTuple):
    """The weights and shares of the nodes on the tree's path, with working space."""

    touches: Array  # a table of bits with a row for each vertex; see bit_tables.py
    weights: Array  # [depth, vertex]
    shares: Array  # [depth, label]
    scales: Array  # [depth]: the cap, and the pace, which sets the length of a step
    # The rest is about the latest node, and numbers its options and untouched vertices from 0.
    vertices: Array  # a list of its untouched vertices
    vertex_rows: Array  # a table of bits: the options that touch each vertex
    label_rows: Array  # the same, with a row for each option
    spare_rows: Array  # working space, like the rest
    by_label: Array
    by_vertex: Array
    lists: Array


def new_relaxation(label_bits: Array, n: int, k: int) -> Relaxation:
    """Allocate the arrays for n vertices. Pass n = 0 to turn the weighted bound off."""
    touches = table_by_vertex(label_bits[: len(label_bits) if n else 0], n)
    labels, vertices = BLOCK * len(touches), touches.shape[1]
    return Relaxation(
        touches=touches,
        weights=np.ones((k + 1, vertices), Real),
        shares=np.ones((k + 1, labels), Real),
        scales=np.full((k + 1, 2), 0.1, Real),
        vertices=np.zeros(vertices, np.uint16),
        vertex_rows=blank_table(vertices, labels),
        label_rows=blank_table(labels, vertices),
        spare_rows=blank_table(labels, vertices),
        by_label=np.zeros((6, labels), Real),
        by_vertex=np.zeros((3, vertices), Real),
        lists=new_list(max(labels, vertices)),
    )


@summing
def _rescale(work: Array, blocks: int, wanted: Real, cap: Real) -> None:
    """Scale the values in play so that they add up to `wanted`, then cut them off at `cap`."""
    values, in_play, total = work[VALUE], work[IN_PLAY], ZERO
    for place in range(BLOCK * blocks):
        total += values[place] * in_play[place]
    if total < _TINY:
        for place in range(BLOCK * blocks):
            values[place] = ONE
            total += in_play[place]
    factor = wanted / max(total, _TINY)
    for place in range(BLOCK * blocks):
        values[place] = min(values[place] * in_play[place] * factor, cap)


@summing
def _excess(work: Array, blocks: int, level: Real) -> tuple[Real, Real]:
    """Return by how much the totals in play are above `level` in all, and how many are."""
    values, in_play, excess, count = work[TOTAL], work[IN_PLAY], ZERO, ZERO
    for place in range(BLOCK * blocks):
        over = max(values[place] * in_play[place] - level, ZERO)
        excess += over
        count += ONE if over > 0 else ZERO
    return excess, count


@summing
def _balance(
    work: Array, blocks: int, step: Real, cap: Real, wanted: Real, level: Real, rounds: int
) -> Real:
    """Return the level at which a step leaves the values adding up to about `wanted`.

    A step adds `step`·(total − level) to each value. Without this balance all values would swing
    up and down together, and the steps would have to be much shorter.
    """
    values, in_play, totals = work[VALUE], work[IN_PLAY], work[TOTAL]
    for _ in range(rounds):
        reached, count = ZERO, ZERO
        for place in range(BLOCK * blocks):
            value = (values[place] + step * (totals[place] - level)) * in_play[place]
            reached += min(max(value, ZERO), cap)
            count += ONE if value > ZERO else ZERO
        level += (reached - wanted) / (step * (count if count else Real(8)))
    return level


@summing
def _step_shares(
    work: Array, blocks: int, room: Real, step: Real, level: Real
) -> tuple[Real, Real]:
    """Move the shares one step. Return the score at which a share stays, and the step's size."""
    level, size = _balance(work, blocks, step, ONE, room, level, _SHARE_ROUNDS), ZERO
    in_play, shares, scores = work[IN_PLAY], work[VALUE], work[TOTAL]
    change, ahead = work[CHANGE], work[SPARE_ROW]
    for label in range(BLOCK * blocks):
        share = min(max(shares[label] + step * (scores[label] - level), ZERO), ONE) * in_play[label]
        moved = share - shares[label]
        size += moved * moved
        # The weights answer to where the shares are going. Otherwise both would go in circles.
        shares[label], change[label], ahead[label] = share, moved, share + moved
    return level, size / step


@summing
def _step_weights(
    work: Array, blocks: int, room: Real, spare: Real, step: Real, level: Real, cap: Real
) -> tuple[Real, Real, Real]:
    """Move the weights one step. Return the cover at which a weight stays, the cap and the size."""
    level, size = _balance(work, blocks, -step, cap, room, level, _WEIGHT_ROUNDS), ZERO
    in_play, weights, moved = work[IN_PLAY], work[VALUE], work[TOTAL]
    for vertex in range(BLOCK * blocks):
        moved[vertex] = (
            max(weights[vertex] + step * (level - moved[vertex]), ZERO) * in_play[vertex]
        )
    for _ in range(_WEIGHT_ROUNDS if spare else 0):
        excess, count = _excess(work, blocks, cap)
        cap = cap + (excess - spare * step * max(level, ZERO)) / count if count else cap * Real(0.9)
        cap = min(max(cap, _TINY), room)
    for vertex in range(BLOCK * blocks):
        weight = min(moved[vertex], cap)
        size += (weight - weights[vertex]) * (weight - weights[vertex])
        weights[vertex] = weight
    return level, cap, size / step


@summing
def _new_pace(work: Array, blocks: int, pace: Real, size: Real) -> Real:
    """Slow down if the scores changed too much for a step of this size. Otherwise speed up.

    The idea is from the solver PDLP (Applegate and others, 2021).
    """
    scores, old_scores, change, swing = work[TOTAL], work[OLD_TOTAL], work[CHANGE], ZERO
    for label in range(BLOCK * blocks):
        swing += (scores[label] - old_scores[label]) * change[label]
        old_scores[label] = scores[label]
    if not size:
        return pace
    return max(pace * _SLOWER, _SLOWEST) if 4 * abs(swing) > size else min(pace * _FASTER, ONE)


@summing
def _most_score(work: Array, blocks: int, room: Real, level: Real, low: Real) -> tuple[Real, Real]:
    """Return a number that the `room` highest scores don't pass, and a better level to try next.

    For any level, they sum to at most `room`·level plus the excess of all scores over that level.
    This is exact when `room` scores are above the level. `low` is a level that is likely too low.
    """
    excess, count = _excess(work, blocks, level)
    if count > room:
        better = level + excess / count * (count - room) / count
    else:
        better = level - (level - min(low, level * Real(0.98))) * (room - count) / room
    return (room * level + excess) * _SAFETY, max(better, ZERO)


@summing
def improve_weights(
    relaxation: Relaxation, depth: int, blocks: tuple[int, int], room: Real, spare: Real, steps: int
) -> tuple[Real, Real]:
    """Improve the weights of the node at `depth`, and leave its labels' scores in row TOTAL.

    `blocks` says how many blocks its options and its vertices fill. Return the surplus, and the
    level that it was computed at. The surplus is how much more the best labels may score than they
    must. If it is below 0, the node holds no better set.
    """
    by_label, by_vertex, lists = relaxation.by_label, relaxation.by_vertex, relaxation.lists
    (labels, vertices), scales = blocks, relaxation.scales[depth]
    cap, pace = scales[_CAP] if spare else room, scales[_PACE]
    _rescale(by_vertex, vertices, room, cap)
    _rescale(by_label, labels, room, ONE)
    level, share_level, weight_level, size, needed = ONE, ONE, ONE, ZERO, ZERO
    for step in range(steps):
        if step:
            pace = _new_pace(by_label, labels, pace, size)
            share_level, size = _step_shares(
                by_label, labels, room, pace * _SHARE_STEP, share_level
            )
            ahead = by_label[SPARE_ROW]
            add_rows(relaxation.label_rows, ahead, by_vertex[TOTAL], lists, labels, vertices)
            weight_level, cap, weight_size = _step_weights(
                by_vertex, vertices, room, spare, pace * _WEIGHT_STEP, weight_level, cap
            )
            size += weight_size
        weights = by_vertex[VALUE]
        total = add_rows(relaxation.vertex_rows, weights, by_label[TOTAL], lists, vertices, labels)
        needed = total - spare * cap * _SAFETY
        most, level = _most_score(by_label, labels, room, level, share_level)
        if most < needed:
            return most - needed, level
    scales[_CAP], scales[_PACE] = cap, pace
    for _ in range(3):
        level = _most_score(by_label, labels, room, level, share_level)[1]
    return _most_score(by_label, labels, room, level, share_level)[0] - needed, level
