"""Cuts a small table out of the large table that says which labels touch which vertices.

Deep in the tree, few vertices are still untouched and few labels are still options. A table of
only those is much quicker to work with. Tables hold one bit an entry. They are indexed by
[block, row], where a block is one word with 64 columns of that row.
"""

from collections.abc import Callable
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba.extending import intrinsic

from klsf_core.kernels.jit import Array, inlined, subroutine

BLOCK = 64
_SQUARE = ir.VectorType(ir.IntType(64), BLOCK)
_AT_SQUARE = _SQUARE.as_pointer()


def blank_table(rows: int, columns: int) -> Array:
    """Return a table of zeros, padded both ways to whole blocks."""
    return np.zeros((-(-columns // BLOCK), -(-rows // BLOCK) * BLOCK), np.uint64)


def table_by_vertex(label_bits: Array, n: int) -> Array:
    """Return the table with a row for each of the first n vertices, and a column for each label."""
    table = blank_table(n, len(label_bits))
    touches = np.zeros((n, BLOCK * len(table)), np.uint8)
    touches[:, : len(label_bits)] = np.unpackbits(
        label_bits.view(np.uint8), axis=1, count=n, bitorder="little"
    ).T
    table[:, :n] = np.packbits(touches, axis=1, bitorder="little").view(np.uint64).T
    return table


@inlined
def blocks_for(count: int) -> int:
    """Return how many blocks hold this many entries. It is at least 1."""
    return max((count + BLOCK - 1) >> 6, 1)


def _type_transpose_square(typing_context: Any, source: Any, target: Any) -> Any:
    """It swaps smaller and smaller squares across the diagonal, in all 64 rows at once."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        source_, target_ = (
            builder.bitcast(context.make_array(kind)(context, builder, value).data, _AT_SQUARE)
            for kind, value in zip(signature.args, arguments, strict=True)
        )
        rows, order = builder.load(source_, align=8), ir.VectorType(ir.IntType(32), BLOCK)
        for size in (32, 16, 8, 4, 2, 1):
            low = sum(1 << bit for bit in range(BLOCK) if not bit & size)
            shift = _SQUARE([size] * BLOCK)
            # A row in the upper half of its square takes its partner's low bits as its high bits.
            moved = builder.shuffle_vector(
                builder.shl(rows, shift),
                builder.lshr(rows, shift),
                order([row - size + BLOCK if row & size else row + size for row in range(BLOCK)]),
            )
            kept = _SQUARE([low << size if row & size else low for row in range(BLOCK)])
            rows = builder.or_(builder.and_(rows, kept), builder.and_(moved, builder.not_(kept)))
        builder.store(rows, target_, align=8)

    return numba.types.void(source, target), emit


# (source, target): transposes the bits of the first 64 words of `source` into `target`.
_transpose_square: Callable[[Array, Array], None] = intrinsic(_type_transpose_square)


@subroutine
def transpose(source: Array, target: Array, row_blocks: int, column_blocks: int) -> None:
    """Make the rows of `source` the columns of `target`."""
    for row in range(row_blocks):
        for column in range(column_blocks):
            _transpose_square(source[column, BLOCK * row :], target[row, BLOCK * column :])


@subroutine
def pick_rows(source: Array, rows: Array, target: Array, row_blocks: int, blocks: int) -> None:
    """Copy the first `blocks` blocks of the listed rows. Fill up `row_blocks` with empty rows."""
    for block in range(blocks):
        old, new = source[block], target[block]
        for place in range(BLOCK * row_blocks):
            new[place] = 0
        for place in range(len(rows)):
            new[place] = old[rows[place]]
