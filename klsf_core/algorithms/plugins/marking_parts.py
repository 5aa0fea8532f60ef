"""The decorators that offer a user's function as a part of the shared loop."""

import inspect
import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.plugins.user_parts import (
    UserAcceptance,
    UserChange,
    UserDescent,
    UserPart,
    UserShake,
)
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.algorithms.vns.family import Variant
from klsf_core.errors import InputError, quoted

Function = TypeVar("Function", bound=Callable[..., Any])

# Never add to these two: somebody's part may already have the name. A user's part replaces a newer
# built-in part of its name.
_RESERVED_NAMES = {
    "shake": "drop swap none",
    "descent": "pass stall full first best vnd paper none",
    "acceptance": "better equal skewed metropolis",
    "change": "sequential pipe cyclic fixed",
}
_LOOP_PARAMETERS = "shake descent acceptance change strategy alpha start name workers present"


def shake(function: Function) -> Function:
    """Offer your own shake. Choose it by its name, as in `solve(graph, k, "vns", shake=...)`.

    Use it as a decorator. Every algorithm that has the parameter `shake` offers it.

    Parameters
    ----------
    function
        It gets `moves`, the `current` set and the strength `q`, and returns a set of at most k
        labels. The loop does not fill that set, so call `moves.fill` if you drop labels. Each
        further argument whose default is a number, a bool or a string becomes a parameter.

    Returns
    -------
    Callable
        The same function, unchanged.

    Raises
    ------
    InputError
        If the function does not take these arguments, or has the name of a built-in shake.

    Examples
    --------
    >>> import klsf_core as klsf
    >>> @klsf.shake
    ... def drop_cheapest(moves, current, q):
    ...     for _ in range(min(q, len(current.labels))):
    ...         current = moves.drop_cheapest(current)
    ...     return moves.fill(current)
    >>> klsf.solve(klsf.example(), 5, "vns", max_iterations=9, shake="drop_cheapest").iterations
    9
    """
    return _offered(UserShake, function)


def descent(function: Function) -> Function:
    """Offer your own local search. It is marked and chosen as a `shake` is.

    Parameters
    ----------
    function
        It gets `moves` and the shaken set, and returns a set of at most k labels.

    Returns
    -------
    Callable
        The same function, unchanged.

    Raises
    ------
    InputError
        If the function does not take these arguments, or has the name of a built-in descent.

    Examples
    --------
    >>> import klsf_core as klsf
    >>> @klsf.descent
    ... def one_swap(moves, current):
    ...     return moves.best_swap(current)
    >>> klsf.solve(klsf.example(), 5, "vns", max_iterations=200, descent="one_swap").components
    3
    """
    return _offered(UserDescent, function)


def acceptance(function: Function) -> Function:
    """Offer your own acceptance rule. It is marked and chosen as a `shake` is.

    Parameters
    ----------
    function
        It gets `moves`, the `current` set and the new `candidate`. It returns True if the search
        should move to the candidate, and else False. klsf remembers the best set in any case.

    Returns
    -------
    Callable
        The same function, unchanged.

    Raises
    ------
    InputError
        If the function does not take these arguments, or has the name of a built-in rule.

    Examples
    --------
    >>> import klsf_core as klsf
    >>> @klsf.acceptance
    ... def threshold(moves, current, candidate, margin=1):
    ...     return candidate.comp <= current.comp + margin
    >>> city = klsf.example()
    >>> result = klsf.solve(city, 5, "vns", max_iterations=9, acceptance="threshold", margin=2)
    >>> result.parameters["margin"]
    2
    """
    return _offered(UserAcceptance, function)


def change(function: Function) -> Function:
    """Offer your own rule for the next q. It is marked and chosen as a `shake` is.

    Parameters
    ----------
    function
        It gets `moves`, `q`, `q_max` and `succeeded`, and returns the next q, from 1 to `q_max`.
        A try has succeeded if the search moved to a set with another Comp.

    Returns
    -------
    Callable
        The same function, unchanged.

    Raises
    ------
    InputError
        If the function does not take these arguments, or has the name of a built-in rule.

    Examples
    --------
    >>> import klsf_core as klsf
    >>> @klsf.change
    ... def doubling(moves, q, q_max, succeeded):
    ...     return 1 if succeeded or 2 * q > q_max else 2 * q
    >>> result = klsf.solve(klsf.example(), 5, "vns", max_iterations=30, change="doubling")
    >>> [row.q for row in result.q_tally]
    [1, 2, 4]
    """
    return _offered(UserChange, function)


def _offered(kind: type[UserPart], function: Function) -> Function:
    _check(kind, function)
    part = kind(function)
    for each in part.own_parameters:
        if each.name in _LOOP_PARAMETERS.split():
            raise InputError(
                f"The {part.noun} {part.name} has a parameter named {each.name}, which klsf "
                "already uses. Give it another name."
            )
    ALGORITHMS.update(offering(ALGORITHMS, [part]))
    return function


def _check(kind: type[UserPart], function: Callable[..., Any]) -> None:
    if not inspect.isfunction(inspect.unwrap(function)):
        raise InputError(f"A part must be a function, not {quoted(function)}.")
    name, arguments = function.__name__, ("moves", *kind.arguments)
    if not re.fullmatch(r"[A-Za-z]\w*", name):
        raise InputError(f"A part's name must start with a letter, unlike {quoted(name)}.")
    if name in _RESERVED_NAMES[kind.kind].split():
        raise InputError(f"{name} is the name of a built-in {kind.noun}. Choose another name.")
    if inspect.isgeneratorfunction(function):
        raise InputError(f"The {kind.noun} {name} must return its answer, not yield it.")
    try:
        inspect.signature(function).bind(*arguments)
    except TypeError:
        raise InputError(
            f"The {kind.noun} {name} must take the arguments ({', '.join(arguments)}). "
            "Any further argument needs a default."
        ) from None


def offering(
    algorithms: Mapping[str, Algorithm], parts: Iterable[UserPart]
) -> dict[str, Algorithm]:
    """Return the same algorithms, with these parts in the menus of those that have parts."""
    if not (new := list(parts)):
        return dict(algorithms)
    return {
        name: each.offering(new) if isinstance(each, Variant) else each
        for name, each in algorithms.items()
    }


def user_parts() -> list[UserPart]:
    """Return the parts that users have offered, in the order of loading."""
    variant = next(each for each in ALGORITHMS.values() if isinstance(each, Variant))
    return [each for each in variant.offered if isinstance(each, UserPart)]
