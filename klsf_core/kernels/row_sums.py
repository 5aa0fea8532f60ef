"""Adds up the rows of a table of marks, each with its own weight, by vector (SIMD) instructions.

A mark is a byte that is 0 or −1. All the bits of −1 are set, so one AND keeps or removes a weight.
"""

from collections.abc import Callable
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic

from klsf_core.kernels.jit import Array, lowest_bit, subroutine
from klsf_core.kernels.lanes import spread, vector_at

_LANES = 64
_MARKS, _BITS, _NUMBERS = (
    ir.VectorType(kind, _LANES) for kind in (ir.IntType(8), ir.IntType(32), ir.FloatType())
)


def _padded(length: int) -> int:
    """Return the length rounded up to whole vectors."""
    return -(-length // _LANES) * _LANES


def marks_of(is_marked: Array) -> Array:
    """Return a table of marks, padded both ways, from a table of 0 and 1."""
    rows, columns = is_marked.shape
    marks = np.zeros((_padded(rows), _padded(columns)), np.int8)
    marks[:rows, :columns] -= is_marked.astype(np.int8)
    return marks


def _type_not_zero(typing_context: Any, weights: Any, start: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        source = context.make_array(signature.args[0])(context, builder, arguments[0])
        values = builder.load(vector_at(builder, source.data, arguments[1], _BITS), align=4)
        return builder.bitcast(builder.icmp_unsigned("!=", values, _BITS(None)), ir.IntType(_LANES))

    return numba.types.uint64(weights, numba.types.intp), emit


def _type_add_block(
    typing_context: Any, marks: Any, column: Any, rows: Any, weights: Any, totals: Any
) -> Any:
    """It is written in LLVM, because numba's own loop would store its sums after every row."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        marks_, rows_, weights_, totals_ = (
            context.make_array(signature.args[place])(context, builder, arguments[place])
            for place in (0, 2, 3, 4)
        )
        stride, start = builder.extract_value(marks_.strides, 0), arguments[1]
        sums = cgutils.alloca_once_value(builder, _NUMBERS(None))
        with cgutils.for_range(builder, rows_.nitems) as loop:
            row = builder.zext(builder.load(builder.gep(rows_.data, [loop.index])), stride.type)
            offset = builder.add(builder.mul(row, stride), start)
            block = builder.load(vector_at(builder, marks_.data, offset, _MARKS), align=1)
            weight = spread(builder, builder.load(builder.gep(weights_.data, [row])), _NUMBERS)
            kept = builder.and_(builder.sext(block, _BITS), builder.bitcast(weight, _BITS))
            builder.store(builder.fadd(builder.load(sums), builder.bitcast(kept, _NUMBERS)), sums)
        target = vector_at(builder, totals_.data, start, _NUMBERS)
        builder.store(builder.load(sums), target, align=4)

    return numba.types.void(marks, numba.types.intp, rows, weights, totals), emit


# (weights, start): returns one bit for each of the 64 weights from `start`: 1 if it is not 0.
_not_zero: Callable[[Array, int], np.uint64] = intrinsic(_type_not_zero)
_add_block: Callable[[Array, int, Array, Array, Array], None] = intrinsic(_type_add_block)


@subroutine
def add_rows(marks: Array, weights: Array, totals: Array, listed: Array) -> None:
    """Set each column's total to the sum of the weights of the rows that mark it.

    Rows with weight 0 take no time. `listed` is working space.
    """
    count = 0
    for start in range(0, len(marks), _LANES):
        bits = _not_zero(weights, start)
        while bits:
            listed[np.uint32(count)] = start + lowest_bit(bits)
            count, bits = count + 1, bits & (bits - np.uint64(1))
    for column in range(0, marks.shape[1], _LANES):
        _add_block(marks, column, listed[:count], weights, totals)
