"""Changes a label set at random, and counts the components of the new set.

These moves take about a microsecond. Passing a named tuple from Python to a kernel takes longer
than that, so they take plain arrays:

- `start`, `tail` and `head` are those of the `Graph`.
- `parent` is working space with an entry for each vertex, and `unused` with one for each label.
- `random` is the state of the random number generator.
"""

import numpy as np

from klsf_core.kernels.graph import joins
from klsf_core.kernels.jit import Array, inlined, kernel, lowest_bit, popcount, random_below

_WORD = 16  # `unused` holds a bitset in words of this many bits


@kernel
def comp_of(start: Array, tail: Array, head: Array, parent: Array, labels: Array, size: int) -> int:
    """Return Comp of `labels[:size]`. It keeps no partition, so it is quicker than `extend`."""
    for vertex in range(len(parent)):
        parent[vertex] = vertex
    comp = len(parent)
    for label in labels[:size]:
        for edge in range(start[label], start[label + 1]):
            comp -= joins(parent, tail[edge], head[edge])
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
    """Drop random labels of `labels[:size]`, then add random ones from outside that set.

    Return the new size and Comp.
    """
    options = len(start) - 1 - size
    _mark_unused(unused, len(start) - 1, labels[:size])
    for _ in range(drops):
        for slot in range(random_below(random, size), size - 1):
            labels[slot] = labels[slot + 1]
        size -= 1
    for taken in range(min(adds, options)):
        labels[size] = _take_unused(unused, random_below(random, options - taken))
        size += 1
    return size, comp_of(start, tail, head, parent, labels, size)


@kernel
def failing_swaps(
    start: Array,
    tail: Array,
    head: Array,
    parent: Array,
    unused: Array,
    random: Array,
    labels: Array,
    q: int,
    q_max: int,
    failing: int,
    sets: Array,
    comps: Array,
) -> int:
    """Try q random swaps of the set again and again, while the new Comp is at least `failing`.

    After each try q grows, and after `q_max` it starts again at 1. Each try fills a row of `sets`
    and an entry of `comps`, until `sets` is full. Return the number of tries. A try with a lower
    Comp is taken back, so the next `exchange_at_random` makes that same try.
    """
    size = len(labels)
    for made in range(len(sets)):
        before, tried = random[0], sets[made]
        for slot in range(size):
            tried[slot] = labels[slot]
        swaps = min(q, size, len(start) - 1 - size)
        _, comps[made] = exchange_at_random(
            start, tail, head, parent, unused, random, tried, size, swaps, swaps
        )
        if comps[made] < failing:
            random[0] = before
            return made
        q = q + 1 if q < q_max else 1
    return len(sets)
