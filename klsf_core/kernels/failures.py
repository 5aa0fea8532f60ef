"""Tries random swaps of a set, for as long as the loop in Python is not needed.

A try leaves most of the set alone. So the set's slots are dealt into a few groups, and the
components of each choice of whole groups are saved. A try starts from the groups that it left
whole, and adds only its other labels.
"""

from typing import NamedTuple

import numpy as np

from klsf_core.kernels.exchanges import draw_exchange, join_label
from klsf_core.kernels.graph import Graph
from klsf_core.kernels.jit import Array, inlined, kernel

_GROUPS = 4  # slot i is in group i % _GROUPS


class Saved(NamedTuple):
    """The components of each choice of groups. A choice is a number with a bit for each group."""

    root: Array  # [choice, vertex]: the first vertex of its component
    comp: Array  # [choice]: 0 if it is not counted yet. Set all to 0 when the set changes.
    parent: Array  # working space for a union-find structure


def new_saved(n: int) -> Saved:
    """Allocate the arrays for n vertices."""
    choices = 2**_GROUPS
    return Saved(
        np.empty((choices, n), np.uint16), np.zeros(choices, np.int64), np.empty(n, np.uint16)
    )


@inlined
def _group_bit(slot: int) -> int:
    """Return the bit that stands for the slot's group in a choice of groups."""
    return 1 << (slot % _GROUPS)


@inlined
def _save(graph: Graph, saved: Saved, labels: Array, groups: int) -> None:
    root = saved.root[groups]
    for vertex in range(len(root)):
        root[vertex] = vertex
    comp = len(root)
    for slot in range(len(labels)):
        if groups & _group_bit(slot):
            comp -= join_label(graph.start, graph.tail, graph.head, root, labels[slot])
    # A parent always has the lower number, so one pass upwards leads every vertex to its root.
    for vertex in range(len(root)):
        root[vertex] = root[root[vertex]]
    saved.comp[groups] = comp


@inlined
def _comp_of_try(graph: Graph, saved: Saved, labels: Array, tried: Array) -> int:
    """Return Comp of a set that `draw_exchange` has made from `labels`."""
    whole, kept = 2**_GROUPS - 1, 0
    for slot in range(len(labels)):
        # A group that lost a label is not whole. Multiplying is quicker than a random branch.
        stays = 1 if tried[kept] == labels[slot] else 0
        whole &= ~((1 - stays) * _group_bit(slot))
        kept += stays
    if not saved.comp[whole]:
        _save(graph, saved, labels, whole)
    parent, root, comp = saved.parent, saved.root[whole], saved.comp[whole]
    for vertex in range(len(parent)):
        parent[vertex] = root[vertex]
    kept = 0
    for slot in range(len(labels)):
        if tried[kept] == labels[slot]:
            kept += 1
            if not whole & _group_bit(slot):
                comp -= join_label(graph.start, graph.tail, graph.head, parent, labels[slot])
    for label in tried[kept:]:
        comp -= join_label(graph.start, graph.tail, graph.head, parent, label)
    return int(comp)


@kernel
def failing_swaps(
    graph: Graph,
    saved: Saved,
    unused: Array,
    random: Array,
    labels: Array,
    q: int,
    q_min: int,
    q_max: int,
    comp: int,
    failing: Array,
    passing: Array,
    best: int,
    sets: Array,
    comps: Array,
) -> tuple[int, int, int]:
    """Try q random swaps of the set `labels`, whose Comp is `comp`, again and again.

    A try that raises Comp by its entry of `failing`, or more, leaves the set alone. One that raises
    it by less than its entry of `passing`, and is not below `best`, replaces the set. Any other try
    is taken back, so the next `exchange_at_random` makes that same try.

    After each try q grows, and after `q_max` it starts again at `q_min`. Each try fills a row of
    `sets` and an entry of `comps`, until `sets` is full. Return the number of tries, how many of
    them replaced the set, and its Comp.
    """
    size, label_count, moved = len(labels), len(graph.start) - 1, 0
    for made in range(len(sets)):
        before, tried = random[0], sets[made]
        for slot in range(size):
            tried[slot] = labels[slot]
        swaps = min(q, size, label_count - size)
        draw_exchange(label_count, unused, random, tried, size, swaps, swaps)
        comps[made] = _comp_of_try(graph, saved, labels, tried)
        if comps[made] < comp + failing[made]:
            if comps[made] < best or comps[made] >= comp + passing[made]:
                random[0] = before
                return made, moved, comp
            comp, moved = comps[made], moved + 1
            for slot in range(size):
                labels[slot] = tried[slot]
            for groups in range(len(saved.comp)):
                saved.comp[groups] = 0
        q = q + 1 if q < q_max else q_min
    return len(sets), moved, comp
