"""The table of which labels touch which vertex, and the vector (SIMD) loops that add up its rows.

The table has one row per vertex. Each byte holds two labels, one in each half, so that the rows in
use fit the processor's fastest cache. In a block of 128 bytes, the low halves are 128 labels and
the high halves are the next 128.
"""

import ctypes
from collections.abc import Callable
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic

from klsf_core.kernels.jit import Array, inlined
from klsf_core.kernels.lanes import spread, vector_at

_BLOCK, _HALF_BLOCK = 128, 64
_ROWS_AT_ONCE = 15  # more would overflow a half byte
_CACHE_LINE = 64
_BYTES_PER_EDGE = 32


def blank_table(n: int, label_count: int, edge_count: int) -> Array:
    """Return a table of zeros. It has no rows if it would need far more memory than the graph."""
    width = -(-label_count // (2 * _BLOCK)) * _BLOCK
    if n * width > _BYTES_PER_EDGE * edge_count + 2**18:
        return np.zeros((0, width), np.uint8)
    memory = np.zeros(n * width + _CACHE_LINE, np.uint8)
    address = ctypes.addressof(ctypes.c_char.from_buffer(memory.data))
    return np.ndarray((n, width), np.uint8, memory, -address % _CACHE_LINE)


@inlined
def mark_touches(table: Array, label: int, tails: Array, heads: Array) -> None:
    """Record in the table that the label touches both ends of each of these edges."""
    column = np.uint32(label // (2 * _BLOCK) * _BLOCK + label % _BLOCK)
    unit = np.uint8(16 if label // _BLOCK % 2 else 1)
    for edge in range(len(tails)):
        table[tails[edge], column] |= unit
        table[heads[edge], column] |= unit


def new_totals(table: Array, dtype: type) -> Array:
    """Allocate an array with one entry for each label that the table has room for."""
    return np.empty(2 * table.shape[1], dtype)


def _type_add_block(typing_context: Any, table: Any, column: Any, rows: Any, totals: Any) -> Any:
    """Add one block of the given rows to `totals`.

    It is written in LLVM, because numba's own loop would store its sums after every row.
    """

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        table_, rows_, totals_ = (
            context.make_array(signature.args[place])(context, builder, arguments[place])
            for place in (0, 2, 3)
        )
        stride, start = builder.extract_value(table_.strides, 0), arguments[1]
        block = ir.VectorType(ir.IntType(8), _BLOCK)
        wide = ir.VectorType(ir.IntType(totals.dtype.bitwidth), _BLOCK)

        sums = cgutils.alloca_once_value(builder, block(None))
        with cgutils.for_range(builder, rows_.nitems) as loop:
            row = builder.zext(builder.load(builder.gep(rows_.data, [loop.index])), stride.type)
            source = vector_at(
                builder, table_.data, builder.add(builder.mul(row, stride), start), block
            )
            builder.store(builder.add(builder.load(sums), builder.load(source, align=1)), sums)

        low = builder.and_(builder.load(sums), block([15] * _BLOCK))
        high = builder.lshr(builder.load(sums), block([4] * _BLOCK))
        for half, skip in ((low, 0), (high, _BLOCK)):
            first_label = builder.add(builder.add(start, start), start.type(skip))
            target = vector_at(builder, totals_.data, first_label, wide)
            counts = half if wide == block else builder.zext(half, wide)
            builder.store(builder.add(builder.load(target, align=1), counts), target, align=1)

    return numba.types.void(table, numba.types.intp, rows, totals), emit


_add_block: Callable[[Array, int, Array, Array], None] = intrinsic(_type_add_block)


@inlined
def count_touches(table: Array, vertices: Array, totals: Array) -> None:
    """Fill `totals`, made by `new_totals`, with how many of the vertices each label touches."""
    for label in range(len(totals)):
        totals[label] = 0
    for first in range(0, len(vertices), _ROWS_AT_ONCE):
        for column in range(0, table.shape[1], _BLOCK):
            _add_block(table, column, vertices[first : first + _ROWS_AT_ONCE], totals)


def _type_weigh_block(
    typing_context: Any, table: Any, column: Any, rows: Any, weights: Any, before: Any, totals: Any
) -> Any:
    """Add up the weighted rows for half a block, so that the 16-bit sums stay in registers."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        table_, rows_, weights_, before_, totals_ = (
            context.make_array(signature.args[place])(context, builder, arguments[place])
            for place in (0, 2, 3, 4, 5)
        )
        stride, start = builder.extract_value(table_.strides, 0), arguments[1]
        block, wide = (ir.VectorType(ir.IntType(bits), _HALF_BLOCK) for bits in (8, 16))
        first = builder.add(start, builder.and_(start, start.type(-_BLOCK)))
        labels = [first, builder.add(first, start.type(_BLOCK))]
        sums = [
            cgutils.alloca_once_value(
                builder, builder.load(vector_at(builder, before_.data, each, wide), align=1)
            )
            for each in labels
        ]
        with cgutils.for_range(builder, rows_.nitems) as loop:
            row = builder.zext(builder.load(builder.gep(rows_.data, [loop.index])), stride.type)
            offset = builder.add(builder.mul(row, stride), start)
            marks = builder.load(vector_at(builder, table_.data, offset, block), align=1)
            weight = builder.load(builder.gep(weights_.data, [row]))
            in_all = spread(builder, weight, wide)
            for total, unit in zip(sums, (1, 16), strict=True):
                bits = builder.and_(marks, block([unit] * _HALF_BLOCK))
                added = builder.select(
                    builder.icmp_unsigned("!=", bits, block(None)), in_all, wide(None)
                )
                builder.store(builder.add(builder.load(total), added), total)
        for total, label in zip(sums, labels, strict=True):
            builder.store(
                builder.load(total), vector_at(builder, totals_.data, label, wide), align=1
            )

    return numba.types.void(table, numba.types.intp, rows, weights, before, totals), emit


_weigh_block: Callable[[Array, int, Array, Array, Array, Array], None] = intrinsic(
    _type_weigh_block
)


@inlined
def weigh_touches(
    table: Array, vertices: Array, weights: Array, before: Array, totals: Array
) -> None:
    """Fill `totals` with `before` plus the weight of the given vertices that each label touches."""
    for column in range(0, table.shape[1], _HALF_BLOCK):
        _weigh_block(table, column, vertices, weights, before, totals)
