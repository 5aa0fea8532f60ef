"""Makes a node's problem smaller, by keeping only its rare vertices. endgame.py uses this.

The rare vertices are the untouched ones that the fewest options touch. A set that leaves too many
rare vertices untouched also leaves too many vertices untouched in the whole graph. Leaving out the
other vertices lowers every label's score, which tightens the touch bound.
"""

from typing import NamedTuple

import numpy as np

from klsf_core.kernels.bit_tables import blank_table, pick_rows, table_by_vertex, transpose
from klsf_core.kernels.jit import Array, inlined, lowest_bit, popcount, subroutine
from klsf_core.kernels.lanes import BYTE_LANES, bytes_between

MOST_RARE = 128
MOST_OPTIONS = 254  # so that a vertex's degree fits `bytes_between`
_ONE = np.uint64(1)


class Rare(NamedTuple):
    """The working arrays for one node's options and rare vertices."""

    vertex_bits: Array  # a table of bits with a row for each vertex; see bit_tables.py
    is_option: Array  # a bitset over labels
    vertices: Array  # a list of the untouched vertices
    degrees: Array  # how many options touch each vertex of that list
    chosen: Array  # a list of the rare vertices
    by_rare: Array  # their rows of the table
    by_label: Array  # the same, with a row for each label
    words: Array  # two rows: each option's bitset over the rare vertices
    counts: Array  # how many of the wanted vertices each option touches
    # Two lists. Row 0 has all options, best first. Row 1 has those that could join the first label.
    listed_words: Array  # each entry's bitset
    listed_from: Array  # its index in the list that it was copied from
    listed_scores: Array  # its count
    reaching: Array  # [score]: how many entries of row 1 have at least that score
    false_alarms: Array  # one counter; see endgame.py


def new_rare(label_bits: Array, n: int) -> Rare:
    """Allocate the arrays for n vertices. Pass n = 0 to turn the endgame test off."""
    label_count, length = len(label_bits), MOST_OPTIONS + 2 * BYTE_LANES
    label_words = -(-label_count // 64)
    return Rare(
        vertex_bits=table_by_vertex(label_bits, n),
        is_option=np.zeros(label_words, np.uint64),
        vertices=np.zeros(2 * MOST_RARE, np.uint16),
        degrees=np.zeros(2 * MOST_RARE, np.uint8),
        chosen=np.zeros(MOST_RARE, np.uint16),
        by_rare=blank_table(MOST_RARE, label_count),
        by_label=blank_table(label_count, MOST_RARE),
        words=np.zeros((2, length), np.uint64),
        counts=np.zeros(length, np.uint8),
        listed_words=np.zeros((2, 2, length), np.uint64),
        listed_from=np.zeros((2, length), np.int64),
        listed_scores=np.zeros((2, length), np.int64),
        reaching=np.zeros(MOST_RARE + 1, np.int64),
        false_alarms=np.zeros(1, np.int64),
    )


@inlined
def _list_degrees(rare: Rare, untouched: Array, options: Array) -> int:
    """List the untouched vertices, with how many options touch each. Return the list's length."""
    for word in range(len(rare.is_option)):
        rare.is_option[word] = 0
    for label in options:
        rare.is_option[label >> 6] |= _ONE << np.uint64(label & 63)
    count = np.uint32(0)
    for word in range(len(untouched)):
        bits = untouched[word]
        while bits:
            vertex, degree = np.uint32(64 * word + lowest_bit(bits)), 0
            for part in range(len(rare.is_option)):
                degree += popcount(rare.vertex_bits[part, vertex] & rare.is_option[part])
            rare.vertices[count], rare.degrees[count] = vertex, degree
            count, bits = np.uint32(count + 1), bits & (bits - _ONE)
    return int(np.int64(count))


@inlined
def _nth_lowest(degrees: Array, count: int, nth: int) -> int:
    low, high = 0, MOST_OPTIONS
    while low < high:
        middle, within = (low + high) // 2, 0
        for block in range(0, count, BYTE_LANES):
            within += popcount(bytes_between(degrees, block, count, 0, middle))
        low, high = (low, middle) if within >= nth else (middle + 1, high)
    return low


@subroutine
def narrow(rare: Rare, untouched: Array, options: Array, keep: int) -> None:
    """Fill `rare.words` with the options' bitsets over the `keep` rarest vertices."""
    count = _list_degrees(rare, untouched, options)
    highest, rank = _nth_lowest(rare.degrees, count, keep), 0
    for least, most in ((0, highest - 1), (highest, highest)):
        for block in range(0, count, BYTE_LANES):
            bits = bytes_between(rare.degrees, block, count, least, most)
            while bits and rank < keep:
                rare.chosen[np.uint32(rank)] = rare.vertices[np.uint32(block + lowest_bit(bits))]
                rank, bits = rank + 1, bits & (bits - _ONE)
    pick_rows(rare.vertex_bits, rare.chosen[:rank], rare.by_rare, 2, len(rare.is_option))
    transpose(rare.by_rare, rare.by_label, 2, len(rare.is_option))
    pick_rows(rare.by_label, options, rare.words, 0, 2)
