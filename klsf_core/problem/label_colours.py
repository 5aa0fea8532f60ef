"""Checks the colours that a file gives its labels, and puts them on an instance."""

import re
from collections.abc import Iterable
from dataclasses import replace

from klsf_core.problem.instance import Instance

_HEX_COLOUR = re.compile("#?([0-9a-fA-F]{6})")


def hex_colour(value: object) -> str:
    """Return a colour of six hexadecimal digits as "#rrggbb". Anything else gives ""."""
    found = _HEX_COLOUR.fullmatch(value.strip()) if isinstance(value, str) else None
    return f"#{found[1].lower()}" if found else ""


def colour_labels(instance: Instance, names: Iterable[object], colours: Iterable[str]) -> Instance:
    """Return the instance with a colour for each label in `names`. Bad colours are left out."""
    by_name = dict(zip(map(str, names), colours, strict=False))
    checked = tuple(hex_colour(by_name.get(str(label))) for label in instance.labels)
    return replace(instance, colours=checked if any(checked) else ())
