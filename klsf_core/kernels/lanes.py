"""Vector (SIMD) instructions that count and compare for many labels at once, written in LLVM.

A lane is one element of a vector. The array `words` has two rows, which together hold each label's
bitset over 128 vertices. Every call reads a whole vector, so an array needs one vector of spare
room after its last label.
"""

from collections.abc import Callable
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic

from klsf_core.kernels.jit import Array, inlined

WORD_LANES, BYTE_LANES = 8, 64
ALL_BITS = np.uint64(2**64 - 1)
_WORDS = ir.VectorType(ir.IntType(64), WORD_LANES)
_PLACE, _WORD = numba.types.intp, numba.types.uint64


def vector_at(builder: Any, data: Any, offset: Any, kind: Any) -> Any:
    """Return a pointer to the vector of type `kind` that starts at `data[offset]`."""
    return builder.bitcast(builder.gep(data, [offset]), kind.as_pointer())


def spread(builder: Any, value: Any, kind: Any) -> Any:
    """Return a vector with `value` in every lane."""
    one = builder.insert_element(kind(None), value, ir.IntType(32)(0))
    return builder.shuffle_vector(one, one, ir.VectorType(ir.IntType(32), kind.count)(None))


def _common_bits(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    words = context.make_array(signature.args[0])(context, builder, arguments[0])
    start, row_length = arguments[1], builder.extract_value(words.shape, 1)
    count_bits = cgutils.get_or_insert_function(
        builder.module, ir.FunctionType(_WORDS, [_WORDS]), f"llvm.ctpop.v{WORD_LANES}i64"
    )
    counts = []
    for offset, mask in zip((start, builder.add(start, row_length)), arguments[2:4], strict=True):
        bits = builder.load(vector_at(builder, words.data, offset, _WORDS), align=8)
        counts.append(builder.call(count_bits, [builder.and_(bits, spread(builder, mask, _WORDS))]))
    return builder.add(*counts)


def _type_store_common(
    typing_context: Any, words: Any, start: Any, low: Any, high: Any, counts: Any
) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        target = context.make_array(signature.args[4])(context, builder, arguments[4])
        kind = ir.VectorType(ir.IntType(8), WORD_LANES)
        common = builder.trunc(_common_bits(context, builder, signature, arguments), kind)
        builder.store(common, vector_at(builder, target.data, arguments[1], kind), align=1)

    return numba.types.void(words, _PLACE, _WORD, _WORD, counts), emit


def _type_common_reaching(
    typing_context: Any, words: Any, start: Any, low: Any, high: Any, least: Any
) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        common = _common_bits(context, builder, signature, arguments)
        reach = builder.icmp_signed(">=", common, spread(builder, arguments[4], _WORDS))
        return builder.zext(builder.bitcast(reach, ir.IntType(WORD_LANES)), ir.IntType(64))

    return _WORD(words, _PLACE, _WORD, _WORD, _PLACE), emit


def _type_bytes_reaching(typing_context: Any, counts: Any, start: Any, least: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        source = context.make_array(signature.args[0])(context, builder, arguments[0])
        kind = ir.VectorType(ir.IntType(8), BYTE_LANES)
        values = builder.load(vector_at(builder, source.data, arguments[1], kind), align=1)
        reach = builder.icmp_unsigned(">=", values, spread(builder, arguments[2], kind))
        return builder.bitcast(reach, ir.IntType(BYTE_LANES))

    return _WORD(counts, _PLACE, numba.types.uint8), emit


# (words, start, low, high, counts): for the 8 labels from `start`, stores in `counts` how many
# bits each shares with the 128-bit mask (low, high).
store_common: Callable[[Array, int, np.uint64, np.uint64, Array], None] = intrinsic(
    _type_store_common
)
# (words, start, low, high, least): returns one bit for each of those 8 labels, which is 1 if the
# label shares at least `least` bits with the mask.
common_reaching: Callable[[Array, int, np.uint64, np.uint64, int], np.uint64] = intrinsic(
    _type_common_reaching
)
_bytes_reaching: Callable[[Array, int, int], np.uint64] = intrinsic(_type_bytes_reaching)


@inlined
def bytes_between(counts: Array, start: int, stop: int, least: int, most: int) -> np.uint64:
    """Return a bitset that marks which of the 64 counts from `start` are from `least` to `most`.

    Counts at `stop` or later are not marked. `most` must be below 255.
    """
    wanted = _bytes_reaching(counts, start, least) & ~_bytes_reaching(counts, start, most + 1)
    return wanted & (ALL_BITS >> np.uint64(max(start + BYTE_LANES - stop, 0)))
