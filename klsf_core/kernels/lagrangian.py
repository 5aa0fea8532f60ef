"""The upper levels of a large tree, where the touch bound uses weights (a Lagrangian bound).

Such a node does not sort its options once. Before each child it improves its vertex weights, as
vertex_weights.py explains. It then drops the options that these rule out, and chooses the next one.
"""

import numpy as np

from klsf_core.kernels.bit_tables import BLOCK, blocks_for, pick_rows, transpose
from klsf_core.kernels.jit import Array, inlined, lowest_bit, subroutine, summing
from klsf_core.kernels.row_sums import Real, add_rows
from klsf_core.kernels.tree import BEST, EVALUATIONS, Tree
from klsf_core.kernels.vertex_weights import (
    CHANGE,
    IN_PLAY,
    ONE,
    SPARE_ROW,
    TOTAL,
    VALUE,
    ZERO,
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
    return room >= LEAST_ROOM and len(relaxation.vertices) > 0


@subroutine
def _load(work: Array, saved: Array, listed: Array) -> None:
    """Put the listed labels or vertices in play, with their saved values."""
    in_play, values = work[IN_PLAY], work[VALUE]
    for place in range(BLOCK * blocks_for(len(listed))):
        in_play[place], values[place] = ONE if place < len(listed) else ZERO, ZERO
    for place in range(len(listed)):
        values[place] = saved[listed[place]]


@inlined
def _save(work: Array, saved: Array, listed: Array) -> None:
    for place in range(len(listed)):
        saved[listed[place]] = work[VALUE, place]


@inlined
def _narrow(relaxation: Relaxation, untouched: Array, options: Array) -> int:
    """Build the tables of these options and vertices. Return how many vertices there are."""
    count = 0
    for word in range(len(untouched)):
        bits = untouched[word]
        while bits:
            relaxation.vertices[np.uint32(count)] = BLOCK * word + lowest_bit(bits)
            count, bits = count + 1, bits & (bits - np.uint64(1))
    vertices, all_labels = relaxation.vertices[:count], len(relaxation.touches)
    rows, columns = blocks_for(count), blocks_for(len(options))
    pick_rows(relaxation.touches, vertices, relaxation.vertex_rows, rows, all_labels)
    transpose(relaxation.vertex_rows, relaxation.spare_rows, rows, all_labels)
    pick_rows(relaxation.spare_rows, options, relaxation.label_rows, columns, rows)
    transpose(relaxation.label_rows, relaxation.vertex_rows, columns, rows)
    return count


@summing
def _drop_low_scores(work: Array, blocks: int, level: Real, surplus: Real) -> None:
    """Take the options that no better set may hold out of play.

    Taking a label that scores below the level uses up that much of the surplus. The row CHANGE
    gets the part of the surplus that each option leaves.
    """
    in_play, scores, left = work[IN_PLAY], work[TOTAL], work[CHANGE]
    scale = ONE / (surplus + Real(1e-6))
    for label in range(BLOCK * blocks):
        rest = surplus - max(level - scores[label], ZERO)
        stays = in_play[label] * (ZERO if rest < ZERO else ONE)
        in_play[label], left[label] = stays, rest * scale * stays


@summing
def _best_option(relaxation: Relaxation, blocks: tuple[int, int], count: int) -> int:
    """Choose the option that touches the most rare vertices, favouring one with a large share.

    Once that option has been tried and is gone, those vertices are even harder to touch. Return −1
    if no option is in play.
    """
    by_label, by_vertex, lists = relaxation.by_label, relaxation.by_vertex, relaxation.lists
    (labels, vertices), rarity, values = blocks, by_vertex[TOTAL], by_label[SPARE_ROW]
    untouched, in_play, shares = by_vertex[IN_PLAY], by_label[IN_PLAY], by_label[VALUE]
    add_rows(relaxation.label_rows, by_label[CHANGE], rarity, lists, labels, vertices)
    for vertex in range(BLOCK * vertices):
        rarity[vertex] = untouched[vertex] / ((rarity[vertex] + ONE) * (rarity[vertex] + ONE))
    add_rows(relaxation.vertex_rows, rarity, values, lists, vertices, labels)
    bonus, best, highest = ZERO, -1, ZERO
    for label in range(count):
        bonus = max(bonus, _SHARE_BONUS * values[label] * in_play[label])
    for label in range(count):
        value = (ONE + values[label] + bonus * shares[label]) * in_play[label]
        if value > highest:
            best, highest = label, value
    return best


@inlined
def _keep_in_play(options: Array, in_play: Array, first: int) -> int:
    """Move the options in play to the front, starting with `first`. Return how many there are."""
    options[0], options[first] = options[first], options[0]
    in_play[0], in_play[first] = in_play[first], in_play[0]
    kept = np.uint32(0)
    for place in range(len(options)):
        options[kept] = options[place]
        kept = np.uint32(kept + np.uint32(in_play[place] > ZERO))
    return int(np.int64(kept))


@subroutine
def prepare_next_child(tree: Tree, relaxation: Relaxation, depth: int, room: int) -> None:
    """Drop the node's hopeless options, perhaps all. Put the one to try next at its cursor."""
    tried, by_label, by_vertex = tree.cursor[depth], relaxation.by_label, relaxation.by_vertex
    options = tree.options[depth, tried : tree.option_count[depth]]
    vertices = relaxation.vertices[: _narrow(relaxation, tree.untouched[depth], options)]
    blocks = blocks_for(len(options)), blocks_for(len(vertices))
    source = depth - 1 if depth and not tried else depth
    _load(by_label, relaxation.shares[source], options)
    _load(by_vertex, relaxation.weights[source], vertices)
    for place in range(relaxation.scales.shape[1]):
        relaxation.scales[depth, place] = relaxation.scales[source, place]

    steps = _ROOT_STEPS if not depth else _LATER_STEPS if tried else _FIRST_STEPS
    spare = Real(max(tree.counters[BEST] - 2, 0))
    surplus, level = improve_weights(relaxation, depth, blocks, Real(room), spare, steps)
    tree.counters[EVALUATIONS] += steps * len(options)
    tree.option_count[depth] = tried
    if surplus < 0:
        return
    _save(by_label, relaxation.shares[depth], options)
    _save(by_vertex, relaxation.weights[depth], vertices)
    _drop_low_scores(by_label, blocks[0], level, surplus)
    best = _best_option(relaxation, blocks, len(options))
    if best >= 0:
        tree.option_count[depth] += _keep_in_play(options, by_label[IN_PLAY], best)
