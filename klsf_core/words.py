"""Helpers that write counts, lists and times for messages."""

import codecs
import io
import sys
from collections.abc import Sequence

_IRREGULAR_PLURALS = {"vertex": "vertices", "local optimum": "local optima"}
_PLAIN = str.maketrans({"ℓ": "l", "α": "alpha", "ρ": "rho", "−": "-", "–": "-", "—": "-", "·": "*"})
_PLAIN |= str.maketrans({"×": "x", "≤": "<=", "≥": ">=", "…": "...", "′": "'", "″": "''"})
_PLAIN |= str.maketrans({"“": '"', "”": '"', "’": "'", "Δ": "delta"})


def counted(count: int, noun: str) -> str:
    """Return a count with its noun, such as "1 edge" or "3 vertices"."""
    plural = _IRREGULAR_PLURALS.get(noun, noun + "s")
    return f"{count:,} {noun if count == 1 else plural}"


def listed(items: Sequence[object], most: int = 6) -> str:
    """Return the items as "a, b and c". Items after the first `most` are only counted."""
    words = [str(item) for item in items[:most]]
    if len(items) > most:
        words.append(f"{len(items) - most:,} more")
    if len(words) < 2:
        return words[0] if words else "nothing"
    return f"{', '.join(words[:-1])} and {words[-1]}"


def duration(seconds: float) -> str:
    """Return a time in a unit that suits it, such as "12 ms" or "3 min"."""
    if seconds < 0.01:
        return f"{seconds * 1000:.2f} ms"
    if seconds < 1:
        return f"{seconds * 1000:.0f} ms"
    if seconds < 120:
        return f"{seconds:.1f} s"
    if seconds < 7200:
        return f"{seconds / 60:.0f} min"
    return f"{seconds / 3600:,.0f} h"


def _spelled_plainly(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):  # a caller may read the stream back
        text, end = codecs.replace_errors(error)
        return str(text), end
    text = error.object[error.start : error.end].translate(_PLAIN)
    return text.encode("ascii", "backslashreplace").decode(), error.end


def tolerate_any_console() -> None:
    """Make printing safe on a console that can't show every character.

    For example, α is then printed as "alpha".
    """
    codecs.register_error("klsf", _spelled_plainly)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="klsf")
