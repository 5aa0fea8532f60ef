"""The errors that users are meant to read, and checks of simple arguments."""

import math
from contextlib import suppress
from numbers import Integral, Real


class InputError(ValueError):
    """Raised when a file or an argument can't be used. The message names the cause.

    It is a kind of `ValueError`.

    Examples
    --------
    >>> import klsf_core as klsf
    >>> try:
    ...     klsf.solve(klsf.example(), k=0)
    ... except klsf.InputError as error:
    ...     print(error)
    k must be at least 1, not 0.
    """


class Unfinished(InputError):
    """A study could not make or save some runs, for an outside cause such as a full disk."""

    def __init__(self, cause: str, opening: str = "") -> None:
        super().__init__(opening + cause)
        self.cause = cause


class AlgorithmError(RuntimeError):
    """Raised when an algorithm fails. This is usually a plug-in, and the message names it.

    A plug-in fails if it raises an error, gives no label set at all, or gives a set of more than
    k labels. This error is a kind of `RuntimeError`.
    """


def quoted(value: object, width: int = 40) -> str:
    """Return a user's value as text that is short enough for a message."""
    text = repr(value)
    return text if len(text) <= width else text[: width - 1] + "…"


def whole_number(name: str, value: object, least: int, most: int | None = None) -> int:
    """Return `value` as an int within the limits, or raise an `InputError` about `name`."""
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise InputError(f"{name} must be a whole number, not {quoted(value)}.")
    number = int(value)
    if number < least:
        raise InputError(f"{name} must be at least {least}, not {quoted(number)}.")
    if most is not None and number > most:
        raise InputError(f"{name} must be at most {most:,}, not {quoted(number)}.")
    return number


def real_number(name: str, value: object) -> float:
    """Return `value` as a finite float, or raise an `InputError` about `name`."""
    if not isinstance(value, bool) and isinstance(value, Real):
        with suppress(OverflowError):
            if math.isfinite(value):
                return float(value)
    raise InputError(f"{name} must be a finite number, not {quoted(value)}.")
