"""An instance in the shape that the kernels read."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from klsf_core.kernels.jit import Array, inlined, kernel
from klsf_core.kernels.touches import touch_table
from klsf_core.problem.instance import Instance

# Rows over labels are padded to whole vectors, which spares their loops a scalar tail.
_LANES = 64


class Graph(NamedTuple):
    """Each label is cut down to its own spanning forest, which changes no Comp."""

    floor: int
    start: Array  # a label's edges are start[label] up to start[label + 1]
    tail: Array
    head: Array
    size: Array  # edges a label
    touch: Array


_packed: WeakKeyDictionary[Instance, Graph] = WeakKeyDictionary()


def packed(instance: Instance) -> Graph:
    if instance not in _packed:
        _packed[instance] = pack(instance)
    return _packed[instance]


def forest_rows(n: int, edges: Array, each_label_apart: bool = False) -> Array:
    """The rows of `edges` that close no cycle with the rows before them."""
    keep = np.zeros(len(edges), np.bool_)
    _mark_forest(edges, each_label_apart, np.arange(n, dtype=np.uint16), keep)
    return edges[keep]


def pack(instance: Instance) -> Graph:
    n, label_count = instance.n, len(instance.labels)
    rows = forest_rows(n, instance.edges, each_label_apart=True)
    tail, head, label = (np.ascontiguousarray(column, np.uint16) for column in rows.T)
    width = -(-label_count // _LANES) * _LANES
    size = np.bincount(label, minlength=width)
    start = np.concatenate(([0], np.cumsum(size[:label_count]))).astype(np.uint32)
    touch = touch_table(n, label_count, tail, head, label)
    floor = n - len(forest_rows(n, rows))
    return Graph(floor, start, tail, head, size.astype(np.uint16), touch)


@inlined
def find(parent: Array, node: np.uint16) -> np.uint16:
    while parent[node] != node:
        parent[node] = parent[parent[node]]
        node = parent[node]
    return node


@kernel
def _mark_forest(edges: Array, each_label_apart: bool, parent: Array, keep: Array) -> None:
    label_start = 0
    for row in range(len(edges)):
        if each_label_apart and edges[row, 2] != edges[label_start, 2]:
            for earlier in range(label_start, row):
                parent[edges[earlier, 0]] = edges[earlier, 0]
                parent[edges[earlier, 1]] = edges[earlier, 1]
            label_start = row
        a = find(parent, np.uint16(edges[row, 0]))
        b = find(parent, np.uint16(edges[row, 1]))
        if a != b:
            parent[max(a, b)] = min(a, b)
            keep[row] = True
