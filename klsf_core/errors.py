"""The errors that users are meant to read, and checks on plain arguments."""

import math
from contextlib import suppress
from numbers import Integral, Real


class InputError(ValueError):
    """A file or an argument that can't be used. The message names the cause."""


class Unfinished(InputError):
    """A study could not make or save some of its runs, through no fault of theirs."""

    def __init__(self, cause: str, opening: str = "") -> None:
        super().__init__(opening + cause)
        self.cause = cause


class AlgorithmError(RuntimeError):
    """An algorithm, usually a plug-in, failed or offered an infeasible set."""


def quoted(value: object, width: int = 40) -> str:
    """A user's value, short enough for a message."""
    text = repr(value)
    return text if len(text) <= width else text[: width - 1] + "…"


def whole_number(name: str, value: object, least: int, most: int | None = None) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise InputError(f"{name} must be a whole number, not {quoted(value)}.")
    number = int(value)
    if number < least:
        raise InputError(f"{name} must be at least {least}, not {quoted(number)}.")
    if most is not None and number > most:
        raise InputError(f"{name} must be at most {most:,}, not {quoted(number)}.")
    return number


def real_number(name: str, value: object) -> float:
    if isinstance(value, Real) and not isinstance(value, bool):
        with suppress(OverflowError):
            if math.isfinite(value):
                return float(value)
    raise InputError(f"{name} must be a finite number, not {quoted(value)}.")
