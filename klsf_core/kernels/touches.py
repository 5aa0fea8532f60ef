"""The table of which labels touch which vertex, and the SIMD loop that adds up its rows.

A byte holds two labels, one in each half, so the rows that a search uses fit the first-level
cache. In a block of 128 bytes, the low halves are 128 labels and the high halves the next 128.
"""

from collections.abc import Callable
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic

from klsf_core.kernels.jit import Array, inlined

_BLOCK = 128
_ROWS_AT_ONCE = 15  # more would overflow a half byte
_CACHE_LINE = 64
_BYTES_PER_EDGE = 32


def touch_table(n: int, label_count: int, tail: Array, head: Array, label: Array) -> Array:
    """One row a vertex; no rows at all where it would dwarf the graph itself."""
    width = -(-label_count // (2 * _BLOCK)) * _BLOCK
    if n * width > _BYTES_PER_EDGE * len(label) + 2**18:
        return np.zeros((0, width), np.uint8)
    memory = np.zeros(n * width + _CACHE_LINE, np.uint8)
    skip = -memory.ctypes.data % _CACHE_LINE
    table = memory[skip : skip + n * width].reshape(n, width)
    column, is_high = label // (2 * _BLOCK) * _BLOCK + label % _BLOCK, label // _BLOCK % 2 == 1
    for half, unit in ((~is_high, 1), (is_high, 16)):
        for ends in (tail, head):
            table[ends[half], column[half]] |= unit
    return table


def new_totals(table: Array, dtype: type) -> Array:
    return np.empty(2 * table.shape[1], dtype)


def _type_add_block(typing_context: Any, table: Any, column: Any, rows: Any, totals: Any) -> Any:
    """Written as LLVM vectors: numba's own loop would store its sums after every row."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        table_, rows_, totals_ = (
            context.make_array(signature.args[place])(context, builder, arguments[place])
            for place in (0, 2, 3)
        )
        stride, start = builder.extract_value(table_.strides, 0), arguments[1]
        block = ir.VectorType(ir.IntType(8), _BLOCK)
        wide = ir.VectorType(ir.IntType(totals.dtype.bitwidth), _BLOCK)

        def vector_at(data: Any, offset: Any, kind: Any) -> Any:
            return builder.bitcast(builder.gep(data, [offset]), kind.as_pointer())

        sums = cgutils.alloca_once_value(builder, block(None))
        with cgutils.for_range(builder, rows_.nitems) as loop:
            row = builder.zext(builder.load(builder.gep(rows_.data, [loop.index])), stride.type)
            source = vector_at(table_.data, builder.add(builder.mul(row, stride), start), block)
            builder.store(builder.add(builder.load(sums), builder.load(source, align=1)), sums)

        low = builder.and_(builder.load(sums), block([15] * _BLOCK))
        high = builder.lshr(builder.load(sums), block([4] * _BLOCK))
        for half, skip in ((low, 0), (high, _BLOCK)):
            first_label = builder.add(builder.add(start, start), start.type(skip))
            target = vector_at(totals_.data, first_label, wide)
            counts = half if wide == block else builder.zext(half, wide)
            builder.store(builder.add(builder.load(target, align=1), counts), target, align=1)

    return numba.types.void(table, numba.types.intp, rows, totals), emit


_add_block: Callable[[Array, int, Array, Array], None] = intrinsic(_type_add_block)


@inlined
def count_touches(table: Array, vertices: Array, totals: Array) -> None:
    """For each label, how many of the vertices it touches. `totals` comes from `new_totals`."""
    for label in range(len(totals)):
        totals[label] = 0
    for first in range(0, len(vertices), _ROWS_AT_ONCE):
        for column in range(0, table.shape[1], _BLOCK):
            _add_block(table, column, vertices[first : first + _ROWS_AT_ONCE], totals)
