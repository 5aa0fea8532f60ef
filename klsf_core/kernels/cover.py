"""Tracks the vertices that a label set leaves isolated, for the weighting search.

A vertex is isolated if no chosen label touches it. Each vertex has a weight, which rises while it
stays isolated. This pushes the search towards the vertices that are hard to reach.
"""

from typing import NamedTuple

import numpy as np

from klsf_core.kernels.graph import Graph
from klsf_core.kernels.jit import Array, inlined, subroutine

# Rows of `Cover.by_vertex`. TOUCHES is how many chosen labels touch the vertex. OWNER is the xor of
# those labels, so it is the label itself when there is only one. SEEN is working space.
# ISOLATED and EXPOSED are lists of vertices.
WEIGHT, TOUCHES, OWNER, SEEN, ISOLATED, EXPOSED = range(6)
# Rows of `Cover.by_label`. LOSS is the weight of the vertices that only this chosen label touches.
# END_COUNT is how many vertices it touches. FROZEN_UNTIL is the move at which it stops being tabu.
LOSS, END_COUNT, FROZEN_UNTIL = range(3)
# Indices into `Cover.counters`. RAISED counts the raises since weights were last lowered.
# LIGHTEST and HEAVIEST are the limits of a weight.
ISOLATED_COUNT, RAISED, LIGHTEST, HEAVIEST = range(4)

FIRST_WEIGHT = 64
_RAISES_PER_VERTEX = 10  # on average, before all weights are lowered again


class Cover(NamedTuple):
    """The arrays of the weighting search. The constants above name their rows."""

    by_vertex: Array
    by_label: Array
    ends: Array  # each label's vertices, from index 2 * graph.start[label]; filled on first use
    scores: Array  # [row, label]: row 0 is all zeros, and the other two are working space
    counters: Array


def new_cover(graph: Graph, n: int) -> Cover:
    """Allocate the arrays for a graph with n vertices."""
    width = 2 * graph.touch.shape[1]
    return Cover(
        np.zeros((6, n + 1), np.uint16),
        np.zeros((3, 1 << width.bit_length()), np.int64),
        np.empty(2 * len(graph.tail), np.uint16),
        np.zeros((3, width), np.uint16),
        np.zeros(4, np.int64),
    )


@subroutine
def ends_of(graph: Graph, cover: Cover, label: int) -> slice:
    """Return the slice of `cover.ends` that lists the vertices which the label touches."""
    first, seen = 2 * graph.start[label], cover.by_vertex[SEEN]
    if cover.by_label[END_COUNT, label] == 0:
        place = np.uint32(first)
        for edge in range(graph.start[label], graph.start[label + 1]):
            for vertex in (graph.tail[edge], graph.head[edge]):
                cover.ends[place] = vertex
                place = np.uint32(place + np.uint32(seen[vertex] != label + 1))
                seen[vertex] = label + 1
        cover.by_label[END_COUNT, label] = place - first
    return slice(np.int64(first), np.int64(first) + cover.by_label[END_COUNT, label])


@subroutine
def add(graph: Graph, cover: Cover, label: int) -> None:
    """Update the arrays for a label that joins the set."""
    weight, touches, owner = (
        cover.by_vertex[WEIGHT],
        cover.by_vertex[TOUCHES],
        cover.by_vertex[OWNER],
    )
    loss, own = cover.by_label[LOSS], 0
    for vertex in cover.ends[ends_of(graph, cover, label)]:
        own += np.int64(weight[vertex]) * (touches[vertex] == 0)
        loss[owner[vertex]] -= np.int64(weight[vertex]) * (touches[vertex] == 1)
        touches[vertex] += 1
        owner[vertex] ^= label
    loss[label] = own
    isolated, kept = cover.by_vertex[ISOLATED], np.uint32(0)
    for vertex in isolated[: cover.counters[ISOLATED_COUNT]]:
        isolated[kept] = vertex
        kept = np.uint32(kept + np.uint32(touches[vertex] == 0))
    cover.counters[ISOLATED_COUNT] = kept


@subroutine
def drop(graph: Graph, cover: Cover, label: int) -> None:
    """Update the arrays for a label that leaves the set."""
    weight, touches, owner = (
        cover.by_vertex[WEIGHT],
        cover.by_vertex[TOUCHES],
        cover.by_vertex[OWNER],
    )
    isolated, count = cover.by_vertex[ISOLATED], np.uint32(cover.counters[ISOLATED_COUNT])
    loss = cover.by_label[LOSS]
    for vertex in cover.ends[ends_of(graph, cover, label)]:
        touches[vertex] -= 1
        owner[vertex] ^= label
        loss[owner[vertex]] += np.int64(weight[vertex]) * (touches[vertex] == 1)
        isolated[count] = vertex
        count = np.uint32(count + np.uint32(touches[vertex] == 0))
    cover.counters[ISOLATED_COUNT] = count


@inlined
def exposed_by(graph: Graph, cover: Cover, label: int) -> int:
    """List in row EXPOSED the vertices that dropping this label would isolate. Return how many."""
    touches, exposed, count = cover.by_vertex[TOUCHES], cover.by_vertex[EXPOSED], np.uint32(0)
    for vertex in cover.ends[ends_of(graph, cover, label)]:
        exposed[count] = vertex
        count = np.uint32(count + np.uint32(touches[vertex] == 1))
    return int(count)


@inlined
def set_first_weights(graph: Graph, cover: Cover) -> None:
    """Give all vertices the same weight, and set limits so that a label's total fits 16 bits."""
    n, most_edges = cover.by_vertex.shape[1] - 1, 1
    for size in graph.size:
        most_edges = max(most_edges, size)
    cover.counters[HEAVIEST] = 65535 // min(2 * most_edges, n)
    cover.counters[LIGHTEST] = min(FIRST_WEIGHT, cover.counters[HEAVIEST] // 3)
    for vertex in range(n):
        cover.by_vertex[WEIGHT, vertex] = cover.counters[LIGHTEST]


@subroutine
def rebuild(graph: Graph, cover: Cover, labels: Array) -> None:
    """Compute the isolated vertices and the losses again from the start, keeping the weights."""
    n = cover.by_vertex.shape[1] - 1
    for vertex in range(n):
        cover.by_vertex[TOUCHES, vertex] = cover.by_vertex[OWNER, vertex] = 0
        cover.by_vertex[ISOLATED, vertex] = vertex
    cover.counters[ISOLATED_COUNT] = n
    for label in labels:
        add(graph, cover, label)


@inlined
def raise_isolated(graph: Graph, cover: Cover, labels: Array) -> None:
    """Raise the weight of each isolated vertex by 1.

    From time to time, every weight moves a quarter of the way back to its first value. So the
    search slowly forgets the vertices that were hard to reach long ago.
    """
    weight, counters = cover.by_vertex[WEIGHT], cover.counters
    for vertex in cover.by_vertex[ISOLATED, : counters[ISOLATED_COUNT]]:
        weight[vertex] = min(weight[vertex] + 1, counters[HEAVIEST])
    counters[RAISED] += counters[ISOLATED_COUNT]
    if counters[RAISED] > _RAISES_PER_VERTEX * len(weight):
        counters[RAISED] = 0
        for vertex in range(len(weight) - 1):
            weight[vertex] -= (weight[vertex] - counters[LIGHTEST]) // 4
        rebuild(graph, cover, labels)
