"""Adds up the rows of a table of bits, each with its own weight, by vector (SIMD) instructions.

bit_tables.py describes such tables. The weights are first rounded to whole numbers of 16 bits,
because a vector holds twice as many of those.
"""

from collections.abc import Callable
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic

from klsf_core.kernels.bit_tables import BLOCK
from klsf_core.kernels.jit import Array, inlined, lowest_bit, popcount, summing
from klsf_core.kernels.lanes import spread, vector_at

Real = np.float32
_MOST_UNITS = Real(32_000)  # all weights together, so that no sum needs more than 16 bits
_ROWS_AT_ONCE, _LISTED_AT_ONCE = 4, 8
_SHORTS, _INTS, _REALS = (
    ir.VectorType(kind, BLOCK) for kind in (ir.IntType(16), ir.IntType(32), ir.FloatType())
)
_PAIRS, _WORDS = ir.VectorType(ir.IntType(32), 32), ir.VectorType(ir.IntType(64), 16)


def new_list(rows: int) -> Array:
    """Return the working space of `add_rows`: a list of rows, and each row's rounded weight."""
    return np.zeros((2, rows + _LISTED_AT_ONCE), np.uint32)


def _type_not_zero(typing_context: Any, weights: Any, start: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        source = context.make_array(signature.args[0])(context, builder, arguments[0])
        values = builder.load(vector_at(builder, source.data, arguments[1], _INTS), align=4)
        return builder.bitcast(builder.icmp_unsigned("!=", values, _INTS(None)), ir.IntType(BLOCK))

    return numba.types.uint64(weights, numba.types.intp), emit


def _type_add_block(
    typing_context: Any, words: Any, rows: Any, units: Any, totals: Any, unit: Any
) -> Any:
    """It is written in LLVM, because numba's own loop would store its sums after every row."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        words_, rows_, units_, totals_ = (
            context.make_array(signature.args[place])(context, builder, arguments[place])
            for place in range(4)
        )
        index = rows_.nitems.type

        def entry(array: Any, place: Any) -> Any:
            return builder.load(builder.gep(array.data, [place]))

        # A row's word fills four lanes, again and again. So lane 4·i + j tests its bit 16·j + i.
        own_bit = _SHORTS([1 << lane // 4 for lane in range(BLOCK)])
        lane_by_bit = _INTS([4 * (bit % 16) + bit // 16 for bit in range(BLOCK)])

        def weighted_row(place: Any) -> Any:
            row = builder.zext(entry(rows_, place), index)
            word = entry(words_, row)
            bits = builder.and_(builder.bitcast(spread(builder, word, _WORDS), _SHORTS), own_bit)
            weight = builder.bitcast(spread(builder, entry(units_, row), _PAIRS), _SHORTS)
            return builder.select(builder.icmp_unsigned("==", bits, own_bit), weight, _SHORTS(None))

        sums = cgutils.alloca_once_value(builder, _SHORTS(None))
        stop, step = rows_.nitems, index(_ROWS_AT_ONCE)
        with cgutils.for_range_slice(builder, index(0), stop, step) as (first, _):
            a, b, c, d = (weighted_row(builder.add(first, index(row))) for row in range(4))
            four = builder.add(builder.add(a, b), builder.add(c, d))
            builder.store(builder.add(builder.load(sums), four), sums)
        in_order = builder.shuffle_vector(builder.load(sums), _SHORTS(None), lane_by_bit)
        real = builder.fmul(builder.sitofp(in_order, _REALS), spread(builder, arguments[4], _REALS))
        builder.store(real, vector_at(builder, totals_.data, index(0), _REALS), align=4)

    return numba.types.void(words, rows, units, totals, numba.types.float32), emit


# (weights, start): returns one bit for each of the 64 weights from `start`: 1 if it is not 0.
_not_zero: Callable[[Array, int], np.uint64] = intrinsic(_type_not_zero)
# (words, rows, units, totals, unit): sets 64 totals. Each of `units` holds its 16 bits twice.
_add_block: Callable[[Array, Array, Array, Array, Real], None] = intrinsic(_type_add_block)


@inlined
def _list_rows(units: Array, rows: Array, row_blocks: int) -> int:
    """List the rows whose weight is not 0, and return how many there are.

    `_add_block` reads whole groups of rows, so a row with weight 0 fills up the last group. If
    there is no such row, that group is already full.
    """
    count, filler = 0, 0
    for start in range(0, BLOCK * row_blocks, BLOCK):
        bits = _not_zero(units, start)
        filler = start + lowest_bit(~bits) if ~bits else filler
        place, count = count, count + popcount(bits)
        # A loop of fixed length is faster. The extra entries that it writes are never used.
        while bits:
            for offset in range(_LISTED_AT_ONCE):
                rows[np.uint32(place + offset)] = start + lowest_bit(bits)
                bits &= bits - np.uint64(1)
            place += _LISTED_AT_ONCE
    for offset in range(_ROWS_AT_ONCE):
        rows[np.uint32(count + offset)] = filler
    return count


@summing
def add_rows(
    table: Array, weights: Array, totals: Array, lists: Array, row_blocks: int, blocks: int
) -> Real:
    """Set each column's total to the sum of the weights of the rows that have its bit.

    The weights are rounded a little towards 0. Return the sum of all the rounded weights. Rows with
    weight 0 take no time.
    """
    rows, units, size = lists[0], lists[1], Real(1e-20)
    for row in range(BLOCK * row_blocks):
        size += abs(weights[row])
    scale, total = _MOST_UNITS / size, np.int32(0)
    for row in range(BLOCK * row_blocks):
        rounded = np.int32(weights[row] * scale)
        units[row], total = (int(rounded) & 0xFFFF) * 0x10001, np.int32(total + rounded)
    count, unit = _list_rows(units, rows, row_blocks), size / _MOST_UNITS
    for block in range(blocks):
        _add_block(table[block], rows[:count], units, totals[BLOCK * block :], unit)
    return Real(total) * unit
