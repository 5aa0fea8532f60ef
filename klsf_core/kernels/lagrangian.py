"""The upper levels of a large tree, where the touch bound uses weights (a Lagrangian bound).

Such a node does not sort its options once. Before each child it improves its vertex weights, as
vertex_weights.py explains. It then drops the options that these rule out, and chooses the next one.
"""

import numpy as np

from klsf_core.kernels.jit import Array, inlined, subroutine
from klsf_core.kernels.row_sums import add_rows
from klsf_core.kernels.tree import BEST, EVALUATIONS, Tree
from klsf_core.kernels.vertex_weights import (
    IN_PLAY,
    ONE,
    SPARE_ROW,
    TOTAL,
    ZERO,
    Real,
    Relaxation,
    improve_weights,
)

LEAST_ROOM = 5  # with fewer labels left to choose, the plain bounds and the endgame are quicker
# A new node starts from its parent's weights, and a later child from those of the child before.
_ROOT_STEPS, _FIRST_STEPS, _LATER_STEPS = 200, 12, 8
_SHARE_BONUS = Real(0.4)


@inlined
def suits(relaxation: Relaxation, room: int) -> bool:
    """Return whether a node with room for this many more labels uses weights."""
    return room >= LEAST_ROOM and len(relaxation.vertex_marks) > 0


@inlined
def _inherit(rows: Array, depth: int) -> None:
    for place in range(rows.shape[1]):
        rows[depth, place] = rows[depth - 1, place]


@inlined
def _mark_in_play(tree: Tree, relaxation: Relaxation, depth: int, options: Array) -> None:
    labels, vertices = relaxation.by_label[IN_PLAY], relaxation.by_vertex[IN_PLAY]
    for label in range(len(labels)):
        labels[label] = ZERO
    for label in options:
        labels[label] = ONE
    for word in range(tree.untouched.shape[1]):
        bits = tree.untouched[depth, word]
        for bit in range(64):
            vertices[64 * word + bit] = ONE if (bits >> np.uint64(bit)) & np.uint64(1) else ZERO


@inlined
def _drop_low_scores(relaxation: Relaxation, options: Array, level: Real, surplus: Real) -> int:
    """Keep the options that a better set may hold, and return how many there are.

    Taking a label that scores below the level uses up that much of the surplus. The row IN_PLAY
    gets the part of the surplus that each option leaves.
    """
    scores, left, kept = relaxation.by_label[TOTAL], relaxation.by_label[IN_PLAY], np.uint32(0)
    for label in options:
        rest = surplus - max(level - scores[label], ZERO)
        options[kept], left[label] = label, max(rest, ZERO) / (surplus + Real(1e-6))
        kept = np.uint32(kept + np.uint32(not rest < 0))
    return int(np.int64(kept))


@inlined
def _put_best_first(relaxation: Relaxation, depth: int, options: Array) -> None:
    """Choose the option that touches the most rare vertices, favouring one with a large share.

    Once that option has been tried and is gone, those vertices are even harder to touch.
    """
    by_label, by_vertex, shares = relaxation.by_label, relaxation.by_vertex, relaxation.shares
    untouched, rarity, values = by_vertex[IN_PLAY], by_vertex[TOTAL], by_label[SPARE_ROW]
    add_rows(relaxation.label_marks, by_label[IN_PLAY], rarity, relaxation.listed)
    for vertex in range(len(rarity)):
        rarity[vertex] = untouched[vertex] / ((rarity[vertex] + ONE) * (rarity[vertex] + ONE))
    add_rows(relaxation.vertex_marks, rarity, values, relaxation.listed)
    bonus, best, highest = ZERO, 0, ZERO
    for label in options:
        bonus = max(bonus, _SHARE_BONUS * values[label])
    for index in range(len(options)):
        value = values[options[index]] + bonus * shares[depth, options[index]]
        if value > highest:
            best, highest = index, value
    options[0], options[best] = options[best], options[0]


@subroutine
def prepare_next_child(tree: Tree, relaxation: Relaxation, depth: int, room: int) -> None:
    """Drop the node's hopeless options, perhaps all. Put the one to try next at its cursor."""
    tried = tree.cursor[depth]
    options = tree.options[depth, tried : tree.option_count[depth]]
    if depth and not tried:
        _inherit(relaxation.weights, depth)
        _inherit(relaxation.shares, depth)
        _inherit(relaxation.scales, depth)
    _mark_in_play(tree, relaxation, depth, options)
    steps = _ROOT_STEPS if not depth else _LATER_STEPS if tried else _FIRST_STEPS
    spare = Real(max(tree.counters[BEST] - 2, 0))
    surplus, level = improve_weights(relaxation, depth, Real(room), spare, steps)
    tree.counters[EVALUATIONS] += steps * len(options)
    kept = 0 if surplus < 0 else _drop_low_scores(relaxation, options, level, surplus)
    tree.option_count[depth] = tried + kept
    if kept:
        _put_best_first(relaxation, depth, options[:kept])
