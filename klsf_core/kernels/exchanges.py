"""Changes a label set at random, and counts the components of the new set.

These moves take about a microsecond. Passing a named tuple from Python to a kernel takes longer
than that, so they take plain arrays:

- `start`, `tail` and `head` are those of the `Graph`.
- `parent` is working space with an entry for each vertex, and `unused` with one for each label.
- `random` is the state of the random number generator.
"""

import numpy as np

from klsf_core.kernels.graph import joins
from klsf_core.kernels.jit import (
    Array,
    inlined,
    kernel,
    lowest_bit,
    popcount,
    random_below,
    subroutine,
)

_WORD = 16  # `unused` holds a bitset in words of this many bits


@inlined
def join_label(start: Array, tail: Array, head: Array, parent: Array, label: int) -> int:
    """Add a label's edges to the union-find structure, and return by how much Comp falls."""
    merges = 0
    for edge in range(start[label], start[label + 1]):
        merges += joins(parent, tail[edge], head[edge])
    return merges


@kernel
def comp_of(start: Array, tail: Array, head: Array, parent: Array, labels: Array, size: int) -> int:
    """Return Comp of `labels[:size]`. It keeps no partition, so it is quicker than `extend`."""
    for vertex in range(len(parent)):
        parent[vertex] = vertex
    comp = len(parent)
    for label in labels[:size]:
        comp -= join_label(start, tail, head, parent, label)
    return comp


@inlined
def _mark_unused(unused: Array, label_count: int, used: Array) -> None:
    """Set the bit of every label that is not in `used`. Spare bits in the last word are set too."""
    for word in range((label_count + _WORD - 1) // _WORD):
        unused[word] = 2**_WORD - 1
    for label in used:
        unused[label // _WORD] &= ~(1 << label % _WORD)


@inlined
def _take_unused(unused: Array, place: int) -> int:
    """Clear the set bit that has `place` set bits before it, and return its label."""
    word = 0
    while place >= popcount(np.uint64(unused[word])):
        place -= popcount(np.uint64(unused[word]))
        word += 1
    bits = np.uint64(unused[word])
    for _ in range(place):
        bits &= bits - np.uint64(1)
    bit = lowest_bit(bits)
    unused[word] &= ~(1 << bit)
    return word * _WORD + bit


@subroutine
def draw_exchange(
    label_count: int, unused: Array, random: Array, labels: Array, size: int, drops: int, adds: int
) -> int:
    """Drop random labels of `labels[:size]`, then add random ones from outside that set.

    The labels that stay keep their order, and the new ones come last. Return the new size.
    """
    options = label_count - size
    _mark_unused(unused, label_count, labels[:size])
    for _ in range(drops):
        for slot in range(random_below(random, size), size - 1):
            labels[slot] = labels[slot + 1]
        size -= 1
    for taken in range(min(adds, options)):
        labels[size] = _take_unused(unused, random_below(random, options - taken))
        size += 1
    return size


@kernel
def exchange_at_random(
    start: Array,
    tail: Array,
    head: Array,
    parent: Array,
    unused: Array,
    random: Array,
    labels: Array,
    size: int,
    drops: int,
    adds: int,
) -> tuple[int, int]:
    """Change the set as `draw_exchange` does, and return its new size and Comp."""
    size = draw_exchange(len(start) - 1, unused, random, labels, size, drops, adds)
    return size, comp_of(start, tail, head, parent, labels, size)
