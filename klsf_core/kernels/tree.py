"""The working arrays of the branch and bound."""

from typing import NamedTuple

import numpy as np

from klsf_core.kernels.graph import Graph
from klsf_core.kernels.jit import Array
from klsf_core.kernels.touches import new_totals

# Places in `Tree.counters`. SIZE, OUTCOME, BOUND and BY_GAIN describe the latest node;
# BUILT is how deep the stack of partitions matches the path.
DEPTH, BEST, BUILT, SIZE, OUTCOME, BOUND, BY_GAIN, EVALUATIONS = range(8)
OPENED, CUT, CLOSED, COMPLETE, IMPROVED = range(5)
BITS_AT_ONCE = 8


class Tree(NamedTuple):
    # One entry or row a depth.
    path: Array
    options: Array
    scores: Array
    option_count: Array
    cursor: Array
    base: Array
    by_gain: Array
    untouched: Array  # a bitset over vertices
    open_scores: Array  # by label: the touch score of each option still open, else 0
    has_open_scores: Array
    gain_credit: Array
    # Shared by all depths.
    label_bits: Array
    top: Array
    by_option: Array
    by_vertex: Array
    child_scores: Array
    counters: Array


def touched_by_label(graph: Graph, n: int) -> Array:
    """A bitset over vertices for each label."""
    label_count, words = len(graph.start) - 1, -(-n // 64)
    label_bits = np.zeros((label_count, words), np.uint64)
    owner = np.repeat(np.arange(label_count), graph.size[:label_count])
    for ends in (graph.tail.astype(np.uint64), graph.head.astype(np.uint64)):
        np.bitwise_or.at(label_bits, (owner, ends // 64), np.uint64(1) << ends % 64)
    return label_bits


def new_tree(graph: Graph, n: int, k: int, best: int, label_bits: Array) -> Tree:
    label_count, words = label_bits.shape

    def by_depth() -> Array:
        return np.zeros(k + 1, np.int64)

    tree = Tree(
        path=by_depth(),
        options=np.empty((k + 1, label_count), np.uint16),
        scores=np.empty((k + 1, label_count), np.uint16),
        option_count=by_depth(),
        cursor=by_depth(),
        base=by_depth(),
        by_gain=by_depth(),
        untouched=np.empty((k + 1, words), np.uint64),
        open_scores=np.empty((k + 1, len(graph.size)), np.uint8),
        has_open_scores=by_depth(),
        gain_credit=by_depth(),
        label_bits=label_bits,
        top=by_depth(),
        by_option=np.empty((2, label_count), np.uint16),
        by_vertex=np.empty(n + BITS_AT_ONCE, np.uint16),
        child_scores=new_totals(graph.touch, np.uint8),
        counters=np.zeros(8, np.int64),
    )
    tree.options[0] = np.arange(label_count)
    tree.untouched[0] = np.packbits(np.arange(words * 64) < n, bitorder="little").view("<u8")
    tree.counters[BEST], tree.counters[SIZE] = best, -1  # no node yet
    return tree
