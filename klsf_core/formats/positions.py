"""A table of vertex positions: a name, then x and y, or latitude and longitude."""

import math
from collections.abc import Iterator, Sequence
from itertools import islice

from klsf_core.errors import InputError, quoted
from klsf_core.formats.columns import bare
from klsf_core.formats.delimited import Row
from klsf_core.problem.instance import Instance, place_vertices
from klsf_core.problem.limits import MAX_EDGES

_LONGITUDE = ("longitude", "lon", "lng", "long", "longitud")
_LATITUDE = ("latitude", "lat", "latitud")


def find_axes(titles: Sequence[str]) -> tuple[int, int, bool] | None:
    """The places of x and y among the titles, and whether they are geographic."""
    names = [bare(title) for title in titles]
    for across, up, geographic in ((_LONGITUDE, _LATITUDE, True), (("x",), ("y",), False)):
        x, y = ([at for at, name in enumerate(names) if name in axis] for axis in (across, up))
        if x and y:
            return x[0], y[0], geographic
    return None


def apply_positions(instance: Instance, rows: Iterator[Row]) -> Instance:
    table = list(islice(rows, MAX_EDGES))
    for start, (_, cells) in enumerate(table[:20]):
        if axes := find_axes(cells):
            table = table[start + 1 :]
            break
    else:
        axes = (1, 2, False)
        table = _without_heading(table)
    x_at, y_at, geographic = axes
    width = max((len(cells) for _, cells in table), default=0)
    if width < 3 or width <= max(x_at, y_at):
        raise InputError("A positions table needs a name, x and y, or latitude and longitude.")
    table = [(number, cells + [""] * (width - len(cells))) for number, cells in table]
    vertices = set(map(str, instance.vertices))
    name_at = max(
        (place for place in range(width) if place not in (x_at, y_at)),
        key=lambda place: len(vertices & {cells[place] for _, cells in table}),
    )
    places: dict[str, tuple[float, float]] = {}
    for number, cells in table:
        if cells[name_at] in vertices and cells[x_at] and cells[y_at]:
            place = (_coordinate(cells[x_at], number), _coordinate(cells[y_at], number))
            if places.setdefault(cells[name_at], place) != place:
                raise InputError(f"Line {number} gives {quoted(cells[name_at])} a second position.")
    return place_vertices(instance, places, geographic)


def _without_heading(table: list[Row]) -> list[Row]:
    if any(sum(map(bool, cells)) > 3 for _, cells in table):
        raise InputError(
            "The positions table has more than three columns, so name two of them x and y, "
            "or latitude and longitude."
        )
    for start, (_, cells) in enumerate(table):
        if len(cells) >= 3 and not math.isnan(_number(cells[1])):
            return table[start:]
    return []


def _number(text: str) -> float:
    try:
        return float(text.replace(",", ".").replace("−", "-").rstrip("°"))
    except ValueError:
        return math.nan


def _coordinate(text: str, line: int) -> float:
    if not math.isfinite(value := _number(text)):
        raise InputError(f"Line {line} of the positions: {quoted(text)} is not a number.")
    return value
