"""Lower bounds on Comp for a set C that may take r more labels from a list.

- touch: Comp ≥ 1 + untouched vertices − the r highest counts of newly touched vertices;
- gain: Comp ≥ Comp(C) − the r highest gains, because gains only fall as a set grows.

Both have the form "base − the sum of the r highest scores". In the code, r is called `room`.
"""

import numpy as np

from klsf_core.kernels.components import Partitions, extend, gain
from klsf_core.kernels.graph import Graph
from klsf_core.kernels.jit import Array, inlined, lowest_bit, popcount
from klsf_core.kernels.touches import count_touches
from klsf_core.kernels.tree import BEST, BITS_AT_ONCE, BUILT, Tree


@inlined
def total(values: Array, start: int, stop: int) -> int:
    """Return the sum of `values[start:stop]`."""
    result = 0
    for place in range(start, stop):
        result += values[place]
    return result


@inlined
def _keep_if_top(top: Array, room: int, score: int) -> None:
    """Insert `score` into `top`, which holds the `room` highest scores, highest first."""
    if score > top[room - 1]:
        for place in range(room):
            top[place], score = max(top[place], score), min(top[place], score)


@inlined
def build_partitions(graph: Graph, parts: Partitions, tree: Tree, depth: int) -> None:
    """Build the partitions along the path, down to `depth`.

    They are built only when needed, because most nodes are cut without one.
    """
    for level in range(tree.counters[BUILT], depth):
        extend(graph, parts, level, level + 1, tree.path[level : level + 1])
    tree.counters[BUILT] = depth


@inlined
def touch_bound(tree: Tree, depth: int, room: int, offered: Array) -> int:
    """Return the node's touch bound. Store the offered labels and their scores as its options."""
    untouched, options, scores = tree.untouched[depth], tree.options[depth], tree.scores[depth]
    tree.base[depth] = 1
    for bits in untouched:
        tree.base[depth] += popcount(bits)
    left_by_quick_bound = depth > 0 and tree.has_open_scores[depth - 1]
    for place in range(room):
        tree.top[place] = 0
    for index in range(len(offered)):
        label, score = offered[index], 0
        if left_by_quick_bound:
            score = int(np.int64(tree.child_scores[label]))
        else:
            for word in range(len(untouched)):
                score += popcount(untouched[word] & tree.label_bits[label, word])
        options[index], scores[index] = label, score
        _keep_if_top(tree.top, room, score)
    return int(tree.base[depth] - total(tree.top, 0, room))


@inlined
def gain_bound(graph: Graph, parts: Partitions, tree: Tree, depth: int, room: int) -> int:
    """Return the node's gain bound. Store the gains of its options in `tree.by_option[0]`."""
    build_partitions(graph, parts, tree, depth)
    for place in range(room):
        tree.top[place] = 0
    for index in range(tree.option_count[depth]):
        value = gain(graph, parts, depth, int(np.int64(tree.options[depth, index])))
        tree.by_option[0, index] = value
        _keep_if_top(tree.top, room, value)
    return int(parts.comp[depth] - total(tree.top, 0, room))


@inlined
def prepare_quick_bound(graph: Graph, tree: Tree, depth: int) -> None:
    """Store the node's touch scores by label, for `quick_bound`.

    This is skipped if there are too few options, or if a score does not fit in a byte.
    """
    count, by_label = tree.option_count[depth], tree.open_scores[depth]
    worthwhile = len(graph.touch) > 0 and 32 * count >= len(by_label) and not tree.by_gain[depth]
    tree.has_open_scores[depth] = worthwhile and tree.scores[depth, 0] < 256
    if tree.has_open_scores[depth]:
        for label in range(len(by_label)):
            by_label[label] = 0
        for index in range(count):
            by_label[tree.options[depth, index]] = tree.scores[depth, index]


@inlined
def _list_newly_touched(tree: Tree, depth: int, label: int) -> int:
    """List the untouched vertices that `label` touches in `tree.by_vertex`. Return how many."""
    vertices, count = tree.by_vertex, 0
    for word in range(tree.untouched.shape[1]):
        bits = tree.untouched[depth, word] & tree.label_bits[label, word]
        place, count = count, count + popcount(bits)
        # A loop of fixed length is faster. The extra entries that it writes are never read.
        while bits:
            for offset in range(BITS_AT_ONCE):
                vertices[np.uint32(place + offset)] = 64 * word + lowest_bit(bits)
                bits &= bits - np.uint64(1)
            place += BITS_AT_ONCE
    return count


@inlined
def quick_bound(graph: Graph, tree: Tree, depth: int, room: int, label: int) -> int:
    """Return a touch bound for the child that takes `label`, computed for all labels at once.

    It needs no sorting. For any number t, the r highest scores sum to at most r·t plus the amounts
    by which scores exceed t. The child's scores are stored in `tree.child_scores`.
    """
    by_label, scores = tree.open_scores[depth], tree.child_scores
    by_label[label] = 0
    touched = tree.by_vertex[: _list_newly_touched(tree, depth, label)]
    count_touches(graph.touch, touched, scores)
    for other in range(len(by_label)):
        scores[other] = max(by_label[other], scores[other]) - scores[other]

    base, bound = tree.base[depth] - len(touched), 0
    even_share = (base - tree.counters[BEST]) // room
    for margin in (0, 2):
        level, excess = np.uint8(min(max(even_share - margin, 0), 255)), np.uint32(0)
        for other in range(len(by_label)):
            excess = np.uint32(excess + np.uint8(max(scores[other], level) - level))
        bound = base - room * level - excess
        if bound >= tree.counters[BEST]:
            break
    return int(bound)
