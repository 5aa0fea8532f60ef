"""The key of a link that sets the page up for a projector.

The key is `present`. But a plug-in may have a parameter of that name, and its links must keep their
meaning. With such a plug-in, the key is `present-mode`, which no parameter can be called.
"""

from collections.abc import Mapping

from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.course.lesson_links import OFF, ON
from klsf_core.errors import InputError, quoted

_KEY, _SPARE_KEY = "present", "present-mode"


def present_key(query: Mapping[str, str]) -> str:
    """Return the name that the key has in this link."""
    algorithm = ALGORITHMS.get(query.get("algorithm", ""))
    is_taken = algorithm and any(each.name == _KEY for each in algorithm.parameters)
    return _SPARE_KEY if is_taken else _KEY


def asks_to_present(query: Mapping[str, str]) -> bool:
    """Return whether the link is for a projector. Raise an `InputError` if that is not clear."""
    key = _SPARE_KEY if _SPARE_KEY in query else present_key(query)
    value = query.get(key, "0")
    if value.lower() not in (*ON, *OFF):
        raise InputError(f"{key} must be 1 or 0, not {quoted(value)}.")
    return value.lower() in ON


def with_presenting(query: Mapping[str, str], is_on: bool) -> dict[str, str]:
    """Return the same link for a projector, or for the usual page."""
    key = present_key(query)
    rest = {name: value for name, value in query.items() if name not in (key, _SPARE_KEY)}
    return rest | {key: "1"} if is_on else rest
