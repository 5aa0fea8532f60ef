"""How kernels are compiled, and the primitives that numba lacks."""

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
    return _CACHE_FOLDER is not None and any(_CACHE_FOLDER.rglob("*.nbc"))


def _compile(function: Function, **options: bool) -> Function:
    config: Any = numba.config
    usual_folder, config.CACHE_DIR = config.CACHE_DIR, str(_CACHE_FOLDER or "")
    try:
        # Without the runtime, passing arrays between kernels costs no reference counting.
        settings = {"cache": bool(_CACHE_FOLDER), "error_model": "numpy", "_nrt": False, **options}
        dispatcher = cast(Any, numba.njit)(**settings)(function)
    finally:
        config.CACHE_DIR = usual_folder
    # Left alone, numba compiles a callee again for every constant that it is called with.
    resolve_call = dispatcher.get_call_template
    dispatcher.get_call_template = lambda types, keywords: resolve_call(
        tuple(map(numba.types.unliteral, types)), keywords
    )
    return cast(Function, dispatcher)


def kernel(function: Function) -> Function:
    """A kernel that Python calls."""
    return _compile(function, no_cfunc_wrapper=True)


def long_kernel(function: Function) -> Function:
    """A kernel slow enough that other threads should run meanwhile."""
    return _compile(function, no_cfunc_wrapper=True, nogil=True)


def subroutine(function: Function) -> Function:
    """A kernel that only kernels call, which spares compiling a wrapper."""
    return _compile(function, no_cfunc_wrapper=True, no_cpython_wrapper=True)


def inlined(function: Function) -> Function:
    """A subroutine too short to be worth a call."""
    return _compile(function, no_cfunc_wrapper=True, no_cpython_wrapper=True, forceinline=True)


def _type_popcount(typing_context: Any, word: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.ctpop(arguments[0])

    return numba.types.int64(numba.types.uint64), emit


popcount: Callable[[np.uint64], int] = intrinsic(_type_popcount)


@inlined
def lowest_bit(word: np.uint64) -> int:
    return popcount((word - np.uint64(1)) & ~word)


@inlined
def random_below(state: Array, count: int) -> int:
    """A uniform draw from range(count), by SplitMix64."""
    state[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = state[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    bits = (bits ^ (bits >> np.uint64(31))) >> np.uint64(32)
    return int(np.int64((bits * np.uint64(count)) >> np.uint64(32)))
