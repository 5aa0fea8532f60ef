"""Reads and writes the keys of a link that describe a map of difficulty."""

from collections.abc import Mapping

from klsf_core.errors import InputError, quoted
from klsf_core.scenarios.difficulty.cells import Size
from klsf_core.scenarios.difficulty.map_plan import USUAL_AXES
from klsf_core.scenarios.link_values import ignored_key

AXES_KEY, FORM_KEY = "map-axes", "map-form"


def map_link(axes: tuple[str, str], form: Size | None) -> dict[str, str]:
    """Return the keys for these axes, and for the numbers in the generator's form."""
    link = {} if axes == USUAL_AXES else {AXES_KEY: ",".join(axes)}
    return link | ({FORM_KEY: ",".join(map(str, form))} if form else {})


def follow_map_link(query: Mapping[str, str]) -> tuple[tuple[str, str], Size | None, list[str]]:
    """Return a link's axes and form, and a sentence for each part that was ignored."""
    axes, form, ignored = USUAL_AXES, None, []
    try:
        axes = _axes(query.get(AXES_KEY, ",".join(USUAL_AXES)))
    except InputError as error:
        ignored.append(ignored_key(AXES_KEY, error))
    try:
        form = _size(query[FORM_KEY]) if FORM_KEY in query else None
    except InputError as error:
        ignored.append(ignored_key(FORM_KEY, error))
    return axes, form, ignored


def _axes(text: str) -> tuple[str, str]:
    across, _, up = text.partition(",")
    if across == up or not {across, up} <= set(Size._fields):
        raise InputError(f"It must be two of n, labels, density and k, not {quoted(text)}.")
    return across, up


def _size(text: str) -> Size:
    try:
        n, labels, density, k = text.split(",")
        size = Size(int(n), int(labels), float(density), int(k))
    except ValueError:
        raise InputError(f"It must be n, ℓ, d and k, not {quoted(text)}.") from None
    return size.checked(most_k=10**9)
