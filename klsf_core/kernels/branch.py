"""Depth-first branch and bound over label sets. It can pause after any node and continue later.

A node's options are the labels that it may still add, sorted by the scores of its tighter bound.
Its i-th child takes the i-th option and may use only later ones. So when the bound rules out one
child, it rules out all later children too. tree.py describes the arrays.
lagrangian.py chooses the children in another way, in the upper levels of a large tree.
"""

import numpy as np

from klsf_core.kernels import bounds, endgame, lagrangian
from klsf_core.kernels.components import Partitions, gain
from klsf_core.kernels.graph import Graph
from klsf_core.kernels.jit import Array, inlined, long_kernel
from klsf_core.kernels.rare import Rare
from klsf_core.kernels.tree import (
    BEST,
    BOUND,
    BUILT,
    BY_GAIN,
    CLOSED,
    COMPLETE,
    CUT,
    DEPTH,
    EVALUATIONS,
    IMPROVED,
    OPENED,
    OUTCOME,
    SIZE,
    TOP,
    Tree,
)
from klsf_core.kernels.vertex_weights import Relaxation

# The gain bound costs far more than the touch bound. So each depth has a credit, which rises when
# the gain bound helps and falls when it does not. A depth without credit tries it only rarely.
_GAIN_COST = 512
_GAIN_REWARD = 4 * _GAIN_COST
_MOST_CREDIT = 64 * _GAIN_COST


@inlined
def _drop_hopeless(tree: Tree, depth: int, room: int) -> None:
    """Remove each option that cannot beat the best set, even with the best other options."""
    options, scores = tree.options[depth], tree.scores[depth]
    least = tree.base[depth] - bounds.total(tree.top, 0, room - 1) - tree.counters[BEST] + 1
    kept = np.uint32(0)
    for index in range(tree.option_count[depth]):
        option, score = options[index], scores[index]
        options[kept], scores[kept] = option, score
        kept = np.uint32(kept + np.uint32(score >= least))
    tree.option_count[depth] = kept


@inlined
def _sort_options(tree: Tree, depth: int) -> None:
    """Sort the node's options by counting sort, highest score first."""
    options, scores, places = tree.options[depth], tree.scores[depth], tree.by_vertex
    old_options, old_scores = tree.by_option[0], tree.by_option[1]
    count, highest = tree.option_count[depth], 0
    for index in range(count):
        old_options[index], old_scores[index] = options[index], scores[index]
        highest = max(highest, scores[index])
    for score in range(highest + 1):
        places[score] = 0
    for index in range(count):
        places[scores[index]] += 1
    place = 0
    for score in range(highest, -1, -1):
        places[score], place = place, place + places[score]
    for index in range(count):
        own_score = old_scores[index]
        own_place = places[own_score]
        options[own_place], scores[own_place] = old_options[index], own_score
        places[own_score] = own_place + 1


@inlined
def _open(
    graph: Graph,
    parts: Partitions,
    tree: Tree,
    rare: Rare,
    relaxation: Relaxation,
    depth: int,
    offered: Array,
) -> int:
    """Prepare the sorted options of the node at `depth`, and return its bound."""
    room, best = len(tree.path) - 1 - depth, tree.counters[BEST]
    is_weighted, bound = lagrangian.suits(relaxation, room), 0
    if is_weighted:  # its weights will give a better touch bound
        for index in range(len(offered)):
            tree.options[depth, index] = offered[index]
    else:
        bound = bounds.touch_bound(tree, depth, room, offered)
        if bound >= best:
            return bound
        _drop_hopeless(tree, depth, room)
        if endgame.suits(tree, rare, depth, room) and not endgame.may_improve(tree, rare, depth):
            return int(best)

    tree.gain_credit[depth] += 1
    if tree.gain_credit[depth] > 0:
        by_gains = bounds.gain_bound(graph, parts, tree, depth, room)
        # The weighted bound comes later, so here the gains only help if they nearly cut the node.
        clearly_tighter = by_gains > (best - room if is_weighted else bound + room)
        change = _GAIN_REWARD if clearly_tighter else -_GAIN_COST
        tree.gain_credit[depth] = min(tree.gain_credit[depth] + change, _MOST_CREDIT)
        if clearly_tighter or by_gains >= best:
            bound, tree.base[depth], tree.by_gain[depth] = by_gains, parts.comp[depth], 1
            for index in range(tree.option_count[depth]):
                tree.scores[depth, index] = tree.by_option[0, index]
            _drop_hopeless(tree, depth, room)
    if is_weighted:
        tree.has_open_scores[depth], tree.by_gain[depth] = 0, 0
    else:
        _sort_options(tree, depth)
        bounds.prepare_quick_bound(graph, tree, depth)
    return bound


@inlined
def _report(tree: Tree, outcome: int, size: int, bound: int, by_gain: int) -> None:
    """Record in the counters what happened at the latest node."""
    counters = tree.counters
    counters[OUTCOME], counters[SIZE] = outcome, size
    counters[BOUND], counters[BY_GAIN] = bound, by_gain


@inlined
def _enter(
    graph: Graph,
    parts: Partitions,
    tree: Tree,
    rare: Rare,
    relaxation: Relaxation,
    depth: int,
    offered: Array,
    prune: bool,
) -> None:
    """Visit a new node. The search stays at it, unless its bound rules it out."""
    tree.cursor[depth], tree.by_gain[depth], tree.option_count[depth] = 0, 0, len(offered)
    bound = 0
    if prune:
        bound = _open(graph, parts, tree, rare, relaxation, depth, offered)
        tree.counters[EVALUATIONS] += len(offered)
    else:
        for index in range(len(offered)):
            tree.options[depth, index] = offered[index]
    is_open = bound < tree.counters[BEST]
    tree.counters[DEPTH] = depth if is_open else depth - 1
    _report(tree, OPENED if is_open else CUT, depth, bound, tree.by_gain[depth])


@inlined
def _settle_next_child(
    graph: Graph, parts: Partitions, tree: Tree, relaxation: Relaxation, prune: bool
) -> bool:
    """Try to deal with the current node's next child without entering it.

    This closes the node, evaluates the child as a complete set, or cuts the child. Return False if
    none of these is possible, so that the child must be entered.
    """
    counters, depth = tree.counters, tree.counters[DEPTH]
    index, count, room = tree.cursor[depth], tree.option_count[depth], len(tree.path) - 1 - depth
    bound = 0
    if index < count and lagrangian.suits(relaxation, room):
        lagrangian.prepare_next_child(tree, relaxation, depth, room)
        count = tree.option_count[depth]
        bound = counters[BEST] if index == count else 0
    elif prune and index < count:
        bound = tree.base[depth] - bounds.total(tree.scores[depth], index, min(index + room, count))
    if index == count or bound >= counters[BEST]:
        counters[DEPTH] = depth - 1
        _report(tree, CLOSED, depth, bound, tree.by_gain[depth])
        return True

    label = int(np.int64(tree.options[depth, index]))
    tree.path[depth], tree.cursor[depth] = label, index + 1
    counters[BUILT] = min(counters[BUILT], depth)
    if room == 1 or index + 1 == count:
        bounds.build_partitions(graph, parts, tree, depth)
        comp = parts.comp[depth] - gain(graph, parts, depth, label)
        _report(tree, IMPROVED if comp < counters[BEST] else COMPLETE, depth + 1, comp, 0)
        counters[BEST] = min(counters[BEST], comp)
        counters[EVALUATIONS] += 1
        return True
    if tree.has_open_scores[depth]:
        bound = bounds.quick_bound(graph, tree, depth, room - 1, label)
        if bound >= counters[BEST]:
            _report(tree, CUT, depth + 1, bound, 0)
            counters[EVALUATIONS] += count - index - 1  # as if it had been entered
            return True

    before, after = tree.untouched[depth], tree.untouched[depth + 1]
    for word in range(len(after)):
        after[word] = before[word] & ~tree.label_bits[label, word]
    return False


@long_kernel
def explore(
    graph: Graph,
    parts: Partitions,
    tree: Tree,
    rare: Rare,
    relaxation: Relaxation,
    prune: bool,
    budget: int,
    most_evaluations: int,
) -> int:
    """Visit up to `budget` nodes, and return how many were visited.

    It stops early at a new best set, or after `most_evaluations`. Without `prune` no bounds are
    used. The counter DEPTH is below TOP once the search is complete.
    """
    counters = tree.counters
    counters[EVALUATIONS] = 0
    for done in range(1, budget + 1):
        depth, at_root = counters[DEPTH], counters[SIZE] < 0
        if at_root or not _settle_next_child(graph, parts, tree, relaxation, prune):
            stop = tree.options.shape[1] if at_root else tree.option_count[depth]
            offered = tree.options[depth, tree.cursor[depth] : stop]
            _enter(
                graph, parts, tree, rare, relaxation, 0 if at_root else depth + 1, offered, prune
            )
        if (
            counters[DEPTH] < counters[TOP]
            or counters[OUTCOME] == IMPROVED
            or counters[EVALUATIONS] >= most_evaluations
        ):
            return done
    return budget
