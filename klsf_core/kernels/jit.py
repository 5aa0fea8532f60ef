"""The decorators that compile kernels, and small helpers for bits and random numbers."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.extending import intrinsic
from numpy.typing import NDArray

from klsf_core.kernels.cache import usable_folder

Function = TypeVar("Function", bound=Callable[..., Any])
Array = NDArray[Any]


_CACHE_FOLDER = usable_folder()


def is_cached() -> bool:
    """Return whether any compiled kernel has been saved on disk."""
    return _CACHE_FOLDER is not None and any(_CACHE_FOLDER.rglob("*.nbc"))


def _compile(function: Function, **options: bool | set[str]) -> Function:
    config: Any = numba.config
    usual_folder, config.CACHE_DIR = config.CACHE_DIR, str(_CACHE_FOLDER or "")
    try:
        # With numba's runtime (_nrt) off, passing an array to a kernel counts no references.
        settings = {"cache": bool(_CACHE_FOLDER), "error_model": "numpy", "_nrt": False, **options}
        dispatcher = cast(Any, numba.njit)(**settings)(function)
    finally:
        config.CACHE_DIR = usual_folder
    # By default, numba compiles a function again for every constant that it is called with.
    resolve_call = dispatcher.get_call_template
    dispatcher.get_call_template = lambda types, keywords: resolve_call(
        tuple(map(numba.types.unliteral, types)), keywords
    )
    return cast(Function, dispatcher)


def kernel(function: Function) -> Function:
    """Compile a function that Python calls."""
    return _compile(function, no_cfunc_wrapper=True)


def long_kernel(function: Function) -> Function:
    """Compile a slow function that Python calls. Other threads can run while it works."""
    return _compile(function, no_cfunc_wrapper=True, nogil=True)


def subroutine(function: Function) -> Function:
    """Compile a function that only kernels call. It compiles faster, as Python needs no wrapper."""
    return _compile(function, no_cfunc_wrapper=True, no_cpython_wrapper=True)


def summing(function: Function) -> Function:
    """Compile a subroutine that may add real numbers in any order, so that it can use vectors."""
    freedoms = {"reassoc", "nsz"}
    return _compile(function, no_cfunc_wrapper=True, no_cpython_wrapper=True, fastmath=freedoms)


def inlined(function: Function) -> Function:
    """Compile a short subroutine whose code is copied into each caller."""
    return _compile(function, no_cfunc_wrapper=True, no_cpython_wrapper=True, forceinline=True)


def _type_popcount(typing_context: Any, word: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.ctpop(arguments[0])

    return numba.types.int64(numba.types.uint64), emit


# Returns the number of 1 bits in a word.
popcount: Callable[[np.uint64], int] = intrinsic(_type_popcount)


@inlined
def lowest_bit(word: np.uint64) -> int:
    """Return the position of the lowest 1 bit, or 64 if the word is 0."""
    return popcount((word - np.uint64(1)) & ~word)


@inlined
def random_below(state: Array, count: int) -> int:
    """Return a random number from 0 to `count` − 1, using the SplitMix64 generator."""
    state[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = state[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    bits = (bits ^ (bits >> np.uint64(31))) >> np.uint64(32)
    return int(np.int64((bits * np.uint64(count)) >> np.uint64(32)))
