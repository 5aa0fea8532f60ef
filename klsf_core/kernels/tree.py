"""The working arrays of the branch and bound in branch.py."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from klsf_core.kernels.graph import Graph, packed
from klsf_core.kernels.jit import Array
from klsf_core.kernels.touches import new_totals
from klsf_core.problem.instance import Instance

# Indices into `Tree.counters`. DEPTH is the depth of the current node, and BEST the Comp to beat.
# BUILT is the depth down to which the stack of partitions matches the path.
# TOP is 0, or higher if another worker has taken the children that were left above that depth.
# SIZE, OUTCOME, BOUND and BY_GAIN describe the latest node.
DEPTH, BEST, BUILT, SIZE, OUTCOME, BOUND, BY_GAIN, EVALUATIONS, TOP = range(9)
# Values of OUTCOME. A node is opened for search, cut by its bound, or closed when no child is left
# to try. A complete set is IMPROVED if it is a new best, and COMPLETE if it is not.
OPENED, CUT, CLOSED, COMPLETE, IMPROVED = range(5)
BITS_AT_ONCE = 8


class Tree(NamedTuple):
    """The state of the search: the nodes on the path from the root to the current node."""

    # These have one entry or one row per depth.
    path: Array  # the label chosen at this depth
    options: Array  # the labels that the node may add, best first
    scores: Array  # each option's gain, or how many untouched vertices it touches
    option_count: Array
    cursor: Array  # the index of the next option to try
    base: Array  # the number that the bound subtracts scores from; see bounds.py
    by_gain: Array  # 1 if the scores are gains
    untouched: Array  # a bitset of the vertices that no chosen label touches
    open_scores: Array  # by label: the touch score of each option still open, else 0
    has_open_scores: Array
    gain_credit: Array  # the gain bound is tried while this is above 0
    # These are shared by all depths.
    label_bits: Array  # [label]: a bitset of the vertices that it touches
    top: Array  # the highest scores of the latest node
    by_option: Array  # working space
    by_vertex: Array  # working space
    child_scores: Array  # [label]: the touch scores that `quick_bound` computed
    counters: Array


_label_bits: WeakKeyDictionary[Instance, Array] = WeakKeyDictionary()


def touched_by_label(instance: Instance) -> Array:
    """Return, for each label, a bitset of the vertices that it touches. It is built only once."""
    if instance in _label_bits:
        return _label_bits[instance]
    graph, label_count, words = packed(instance), len(instance.labels), -(-instance.n // 64)
    label_bits = np.zeros((label_count, words), np.uint64)
    owner = np.repeat(np.arange(label_count), graph.size[:label_count])
    for ends in (graph.tail.astype(np.uint64), graph.head.astype(np.uint64)):
        np.bitwise_or.at(label_bits, (owner, ends // 64), np.uint64(1) << ends % 64)
    _label_bits[instance] = label_bits
    return label_bits


def new_tree(graph: Graph, n: int, k: int, best: int, label_bits: Array) -> Tree:
    """Allocate a tree that searches for a set of at most k labels with Comp below `best`."""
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
        counters=np.zeros(9, np.int64),
    )
    tree.options[0] = np.arange(label_count)
    tree.untouched[0] = np.packbits(np.arange(words * 64) < n, bitorder="little").view("<u8")
    tree.counters[BEST], tree.counters[SIZE] = best, -1  # no node yet
    return tree
