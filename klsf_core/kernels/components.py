"""Counts the components of label sets.

A partition says which component each vertex is in. Partitions are kept in a stack of levels, so
that a larger set can reuse the work done for a smaller one. Level 0 is always the empty set.

Component 0 is called the anchor, and is normally the largest. Most loops visit only the vertices
outside it.
"""

from typing import NamedTuple

import numpy as np

from klsf_core.kernels.graph import Graph, find
from klsf_core.kernels.jit import Array, inlined, subroutine


class Partitions(NamedTuple):
    """A stack of partitions, with the working space to extend them."""

    component: Array  # [level, vertex]: the number of the vertex's component
    comp: Array  # [level]: the number of components
    outside: Array  # [level]: a list of the vertices outside the anchor
    outside_count: Array  # [level]: the length of that list
    parent: Array  # union-find over components; between calls, each is its own parent
    scratch: Array  # three rows of working space


def new_partitions(n: int, levels: int) -> Partitions:
    """Allocate a stack for n vertices, with the empty set at level 0."""
    vertices = np.arange(n, dtype=np.uint16)
    component, outside = np.empty((levels, n), np.uint16), np.empty((levels, n), np.uint16)
    component[0], outside[0, :-1] = vertices, vertices[1:]
    comp, outside_count = np.empty(levels, np.int64), np.empty(levels, np.int64)
    comp[0], outside_count[0] = n, n - 1
    return Partitions(
        component, comp, outside, outside_count, vertices, np.empty((3, n), np.uint16)
    )


@inlined
def _join(graph: Graph, parts: Partitions, level: int, label: int) -> int:
    """Merge the components that a label's edges join, and return the number of merges.

    The roots that were merged into others are listed in `parts.scratch[0]`.
    """
    component, parent = parts.component[level], parts.parent
    absorbed, tails, heads = parts.scratch[0], parts.scratch[1], parts.scratch[2]
    # First keep only the edges between two components. An `if` here would often be mispredicted.
    crossing = np.uint32(0)
    for edge in range(graph.start[label], graph.start[label + 1]):
        a, b = component[graph.tail[edge]], component[graph.head[edge]]
        tails[crossing], heads[crossing] = a, b
        crossing = np.uint32(crossing + np.uint32(a != b))
    merges = np.uint32(0)
    for edge in range(crossing):
        a = find(parent, parent[parent[tails[edge]]])
        b = find(parent, parent[parent[heads[edge]]])
        parent[max(a, b)] = min(a, b)
        absorbed[merges] = max(a, b)
        merges = np.uint32(merges + np.uint32(a != b))
    return int(np.int64(merges))


@subroutine
def gain(graph: Graph, parts: Partitions, level: int, label: int) -> int:
    """Return how much adding the label would lower Comp of the partition at `level`."""
    merges = _join(graph, parts, level, label)
    for index in range(merges):
        root = parts.scratch[0, index]
        parts.parent[root] = root
    return merges


@subroutine
def extend(graph: Graph, parts: Partitions, source: int, target: int, labels: Array) -> None:
    """Add `labels` to the partition at level `source`, and store the result at level `target`."""
    for label in labels:
        _join(graph, parts, source, label)

    # A parent always has the lower number, so one pass upwards renumbers every component.
    parent, renumbered, comp = parts.parent, parts.scratch[0], 0
    for old in range(parts.comp[source]):
        renumbered[old] = comp
        above = parent[old]
        renumbered[old] = renumbered[above]
        comp += above == old
        parent[old] = old

    component, before = parts.component[target], parts.component[source]
    if source != target:
        for vertex in range(len(component)):
            component[vertex] = before[vertex]
    outside, was_outside, count = parts.outside[target], parts.outside[source], np.uint32(0)
    for index in range(parts.outside_count[source]):
        vertex = was_outside[index]
        number = renumbered[component[vertex]]
        component[vertex], outside[count] = number, vertex
        count = np.uint32(count + np.uint32(number != 0))
    parts.comp[target], parts.outside_count[target] = comp, count
    if 2 * count > len(component):
        _anchor_largest(parts, target)


@inlined
def _anchor_largest(parts: Partitions, level: int) -> None:
    """Renumber the components so that the largest one is the anchor."""
    component, sizes = parts.component[level], parts.scratch[0]
    for number in range(parts.comp[level]):
        sizes[number] = 0
    for number in component:
        sizes[number] += 1
    largest = 0
    for number in range(parts.comp[level]):
        if sizes[number] > sizes[largest]:
            largest = number
    if largest == 0:
        return
    count = 0
    for vertex in range(len(component)):
        number = component[vertex]
        number = 0 if number == largest else largest if number == 0 else number
        component[vertex], parts.outside[level, count] = number, vertex
        count += number != 0
    parts.outside_count[level] = count


@subroutine
def leave_out(graph: Graph, parts: Partitions, level: int, labels: Array, slot: int) -> int:
    """Add all `labels` except the one in `slot` to `level`. Return the level of the result.

    Call it for slot 0, 1, 2… in that order. The calls share work by splitting the labels into
    halves, so all k partitions cost k·log k label additions instead of k². The label in a slot may
    be replaced before the next call.
    """
    low, high = 0, len(labels)
    while high - low > 1:
        middle = (low + high) // 2
        if slot == low:
            extend(graph, parts, level, level + 1, labels[middle:high])
        elif slot == middle:
            extend(graph, parts, level, level + 1, labels[low:middle])
        low, high = (low, middle) if slot < middle else (middle, high)
        level += 1
    return level
