"""Packs an instance into the arrays that the kernels read."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from klsf_core.kernels.jit import Array, inlined, kernel
from klsf_core.kernels.touches import blank_table, mark_touches
from klsf_core.problem.instance import Instance

# Arrays with one entry per label are padded to a multiple of this, so loops use only whole vectors.
_LANES = 64


class Graph(NamedTuple):
    """The edges of an instance, grouped by label.

    Only a spanning forest of each label's edges is kept. This changes Comp for no set.
    """

    floor: int  # Comp when all labels are used
    start: Array  # a label's edges are start[label] up to start[label + 1]
    tail: Array  # [edge]: one of its vertices
    head: Array  # [edge]: its other vertex
    size: Array  # [label]: its number of edges
    touch: Array  # which labels touch which vertex; see touches.py


_packed: WeakKeyDictionary[Instance, Graph] = WeakKeyDictionary()


def packed(instance: Instance) -> Graph:
    """Return the instance's `Graph`. It is built once and then reused."""
    if instance not in _packed:
        _packed[instance] = pack(instance)
    return _packed[instance]


def forest_rows(n: int, edges: Array) -> Array:
    """Return the rows of `edges` that form no cycle with the rows before them."""
    keep = np.zeros(len(edges), np.bool_)
    _mark_forest(edges, np.arange(n, dtype=np.uint16), keep)
    return edges[keep]


def pack(instance: Instance) -> Graph:
    """Build a new `Graph` from the instance."""
    n, label_count, edges = instance.n, len(instance.labels), instance.edges
    tail, head = np.empty(len(edges), np.uint16), np.empty(len(edges), np.uint16)
    start = np.empty(label_count + 1, np.uint32)
    size = np.zeros(-(-label_count // _LANES) * _LANES, np.uint16)
    touch = blank_table(n, label_count, len(edges))
    floor, kept = _pack(edges, np.empty(n, np.uint16), start, tail, head, size, touch)
    return Graph(floor, start, tail[:kept], head[:kept], size, touch)


@inlined
def find(parent: Array, node: np.uint16) -> np.uint16:
    """Return the root of `node` in a union-find structure, and shorten the path to it."""
    while parent[node] != node:
        parent[node] = parent[parent[node]]
        node = parent[node]
    return node


@inlined
def joins(parent: Array, tail: np.uint16, head: np.uint16) -> bool:
    """Merge the trees of two vertices, and return whether they were different trees.

    It starts two steps above each vertex, because in a sparse forest that is nearly always the
    root.
    """
    a, b = find(parent, parent[parent[tail]]), find(parent, parent[parent[head]])
    parent[max(a, b)] = min(a, b)
    return bool(a != b)


@kernel
def _mark_forest(edges: Array, parent: Array, keep: Array) -> None:
    for row in range(len(edges)):
        keep[row] = joins(parent, np.uint16(edges[row, 0]), np.uint16(edges[row, 1]))


@kernel
def _pack(
    edges: Array, parent: Array, start: Array, tail: Array, head: Array, size: Array, touch: Array
) -> tuple[int, int]:
    """Fill the arrays of a `Graph`. Return the floor and the number of edges kept."""
    for vertex in range(len(parent)):
        parent[vertex] = vertex
    row, kept = np.uint32(0), np.uint32(0)
    for label in range(len(start) - 1):
        first = start[label] = kept
        while row < len(edges) and edges[row, 2] == label:
            u, v = np.uint16(edges[row, 0]), np.uint16(edges[row, 1])
            tail[kept], head[kept] = u, v
            kept, row = np.uint32(kept + np.uint32(joins(parent, u, v))), np.uint32(row + 1)
        size[label] = kept - first
        for edge in range(first, kept):
            parent[tail[edge]], parent[head[edge]] = tail[edge], head[edge]
        if len(touch):
            mark_touches(touch, label, tail[first:kept], head[first:kept])
    start[-1], floor = kept, len(parent)
    for edge in range(kept):
        floor -= joins(parent, tail[edge], head[edge])
        if floor == 1:
            break
    return floor, int(kept)
