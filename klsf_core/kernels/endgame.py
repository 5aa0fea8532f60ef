"""A fast test for a node that may add four more labels: can any four touch enough vertices?

Most nodes of the tree are in these last levels. The test looks mainly at the rare vertices (see
rare.py). After the first label, one of the other three must touch a third of the vertices still
needed. Then one of the last two must touch half of the rest. Few labels do, so few sets are tried.
"""

import numpy as np

from klsf_core.kernels.bounds import total
from klsf_core.kernels.jit import Array, inlined, lowest_bit, popcount, subroutine
from klsf_core.kernels.lanes import (
    ALL_BITS,
    BYTE_LANES,
    WORD_LANES,
    bytes_between,
    common_reaching,
    store_common,
)
from klsf_core.kernels.rare import MOST_OPTIONS, MOST_RARE, Rare, narrow
from klsf_core.kernels.tree import BEST, EVALUATIONS, Tree

_ROOM = 4
_FEWEST_OPTIONS = 12
# The share of the untouched vertices that count as rare. A smaller share gives too many false
# alarms: sets that pass the test on the rare vertices but fail it on all vertices.
_KEPT_PERCENT, _LEAST_KEPT_PERCENT = 80, 68
_MOST_FALSE_ALARMS = 1000  # after this many, the ordinary search takes over the node
_ONE = np.uint64(1)


@inlined
def _list_scoring(
    rare: Rare, row: int, size: int, words: Array, start: int, stop: int, least: int, most: int
) -> tuple[int, int]:
    """Append the labels with a count from `least` to `most` to the list in `row`.

    Return the list's new size, and the highest count that was appended.
    """
    highest = 0
    for block in range(start, stop, BYTE_LANES):
        bits = bytes_between(rare.counts, block, stop, least, most)
        while bits:
            old, new = np.uint32(block + lowest_bit(bits)), np.uint32(size)
            score = int(np.int64(rare.counts[old]))
            rare.listed_words[row, 0, new] = words[0, old]
            rare.listed_words[row, 1, new] = words[1, old]
            rare.listed_from[row, new], rare.listed_scores[row, new] = old, score
            size, highest, bits = size + 1, max(highest, score), bits & (bits - _ONE)
    return size, highest


@inlined
def _touches_enough(tree: Tree, rare: Rare, depth: int, four: tuple[int, int, int, int]) -> bool:
    """Return whether these four options pass the test on all vertices, not only the rare ones."""
    left, options, bits = 0, tree.options[depth], tree.label_bits
    places = rare.listed_from[0]
    a, b = options[places[four[0]]], options[places[four[1]]]
    c, d = options[places[four[2]]], options[places[four[3]]]
    for word in range(bits.shape[1]):
        touched = bits[a, word] | bits[b, word] | bits[c, word] | bits[d, word]
        left += popcount(tree.untouched[depth, word] & ~touched)
    return bool(1 + left < tree.counters[BEST])


@inlined
def _has_last(tree: Tree, rare: Rare, depth: int, three: tuple[int, int, int], needed: int) -> bool:
    """Return whether a fourth option may turn these three into a better set."""
    words, count = rare.listed_words[0], tree.option_count[depth]
    low, high = np.uint64(0), np.uint64(0)
    for place in three:
        low, high = low | words[0, np.uint32(place)], high | words[1, np.uint32(place)]
    missing = needed - popcount(low) - popcount(high)
    tree.counters[EVALUATIONS] += count - three[0] - 1
    for block in range(three[0] + 1, count, WORD_LANES):
        bits = common_reaching(words, block, ~low, ~high, missing)
        while bits:
            last, bits = block + lowest_bit(bits), bits & (bits - _ONE)
            if last < count:
                rare.false_alarms[0] += 1
                if rare.false_alarms[0] > _MOST_FALSE_ALARMS or _touches_enough(
                    tree, rare, depth, (three[0], three[1], three[2], last)
                ):
                    return True
    return False


@inlined
def _half_of(missing: int) -> int:
    """Return how many of the missing vertices the better of two labels must touch."""
    return max(missing + 1, 0) // 2


@inlined
def _has_three_more(tree: Tree, rare: Rare, depth: int, first: int, needed: int) -> bool:
    """Return whether three later options may turn option `first` into a better set."""
    words, count = rare.listed_words[0], tree.option_count[depth]
    low, high = ~words[0, first], ~words[1, first]
    missing = max(needed - rare.listed_scores[0, first], 0)
    for block in range(first + 1, count, WORD_LANES):
        store_common(words, block, low, high, rare.counts)
    # The second label is the best of the three, so it must touch a third of the missing vertices.
    third = (missing + 2) // 3
    seconds, highest = _list_scoring(rare, 1, 0, words, first + 1, count, third, MOST_RARE)
    size = rare.reaching[third] = seconds
    # The label after it may touch fewer. So list those too, down to the lowest score that can help.
    lowest = _half_of(missing - highest)
    for score in range(third - 1, lowest - 1, -1):
        size, _ = _list_scoring(rare, 1, size, words, first + 1, count, score, score)
        rare.reaching[np.uint32(score)] = size

    words, places, evaluations = rare.listed_words[1], rare.listed_from[1], count - first - 1
    for second in range(seconds):
        half = _half_of(missing - rare.listed_scores[1, second])
        stop = rare.reaching[np.uint32(min(half, third))]
        evaluations += stop - second - 1
        low_left, high_left = low & ~words[0, second], high & ~words[1, second]
        for block in range(second + 1, stop, WORD_LANES):
            bits = common_reaching(words, block, low_left, high_left, half)
            while bits:
                next_one, bits = block + lowest_bit(bits), bits & (bits - _ONE)
                if next_one < stop and _has_last(
                    tree, rare, depth, (first, places[second], places[next_one]), needed
                ):
                    return True
    tree.counters[EVALUATIONS] += evaluations
    return False


@inlined
def suits(tree: Tree, rare: Rare, depth: int, room: int) -> bool:
    """Return whether `may_improve` can be used at this node, and is worth its cost."""
    untouched = tree.base[depth] - 1
    return bool(
        room == _ROOM
        and rare.vertex_bits.size > 0
        and _FEWEST_OPTIONS <= tree.option_count[depth] <= MOST_OPTIONS
        and untouched * _LEAST_KEPT_PERCENT <= MOST_RARE * 100
    )


@subroutine
def may_improve(tree: Tree, rare: Rare, depth: int) -> bool:
    """Return False only if every choice of four options leaves too many vertices untouched."""
    count, untouched = tree.option_count[depth], tree.base[depth] - 1
    keep = min(untouched * _KEPT_PERCENT // 100, MOST_RARE)
    needed = keep + 2 - tree.counters[BEST]
    narrow(rare, tree.untouched[depth], tree.options[depth, :count], keep)
    for block in range(0, count, WORD_LANES):
        store_common(rare.words, block, ALL_BITS, ALL_BITS, rare.counts)
    size, score = 0, 0
    for index in range(count):
        score = max(score, int(np.int64(rare.counts[index])))
    while size < count:
        size, _ = _list_scoring(rare, 0, size, rare.words, 0, count, score, score)
        score -= 1
    rare.false_alarms[0], scores = 0, rare.listed_scores[0]
    for first in range(count - _ROOM + 1):
        if total(scores, first, first + _ROOM) < needed:
            break
        if _has_three_more(tree, rare, depth, first, needed):
            return True
    return False
