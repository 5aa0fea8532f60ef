"""Reads a table of vertex positions: a name, then x and y, or latitude and longitude."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from klsf_core.errors import InputError, quoted
from klsf_core.formats.tables.column_titles import bare
from klsf_core.formats.tables.delimited import Row
from klsf_core.problem.instance import Instance, caption_vertices, place_vertices
from klsf_core.problem.limits import MAX_EDGES
from klsf_core.words import listed

_LONGITUDE = ("longitude", "lon", "lng", "long", "longitud")
_LATITUDE = ("latitude", "lat", "latitud")
_NEAR_DEGREES = 3
_Axes = tuple[int, int, bool]  # the indices of x and y, and whether they are geographic
_WORDS = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")
_PREFIX = re.compile("^(node|stop|station|vertex|geo|pos)|(coord|coordinate|pos|deg)$")
_CAPTION = re.compile("(node|stop|station|vertex|airport)?(name|label|nombre)")


def find_axes(titles: Sequence[str], example: Sequence[str] = ()) -> _Axes | None:
    """Find the two titles that name coordinates, or return None.

    Whole titles are tried first. Then single words are tried, as in stop_lat, unless the column's
    value in `example` is not a number.
    """
    whole = [{bare(title)} for title in titles]
    words = [
        {_PREFIX.sub("", bare(title)), *map(str.lower, _WORDS.findall(title))}
        if not any(cell and math.isnan(_number(cell)) for cell in example[at : at + 1])
        else set()
        for at, title in enumerate(titles)
    ]
    for across, up, geographic in ((_LONGITUDE, _LATITUDE, True), (("x",), ("y",), False)):
        for names in (whole, words):
            x, y = (
                [at for at, each in enumerate(names) if each & {*axis}] for axis in (across, up)
            )
            if x and y and x[0] != y[0]:
                return x[0], y[0], geographic
    return None


def apply_positions(instance: Instance, rows: Iterator[Row]) -> Instance:
    """Return the instance with the positions, and any captions, that the rows give."""
    table, vertices = list(islice(rows, MAX_EDGES)), set(map(str, instance.vertices))
    titles: list[str] = []
    axes = None
    for start, (_, cells) in enumerate(table[:20]):
        if axes := find_axes(cells, _most_numeric(table[start + 1 : start + 20])):
            titles, table = cells, table[start + 1 :]
            break
    else:
        table = _without_heading(table)
    width = max((len(cells) for _, cells in table), default=0)
    if width < 3 or (axes and width <= max(axes[:2])):
        raise InputError("A positions table needs a name, x and y, or latitude and longitude.")
    table = [(number, cells + [""] * (width - len(cells))) for number, cells in table]
    name_at = max(
        (place for place in range(width) if not axes or place not in axes[:2]),
        key=lambda place: len(vertices & {cells[place] for _, cells in table}),
    )
    if not axes:
        first, second = [place for place in range(width) if place != name_at][:2]
        axes = first, second, False
        note = f"Took columns {first + 1} and {second + 1} of the positions as x and y."
        instance = replace(instance, notes=(*instance.notes, note))
    x_at, y_at, geographic = axes
    places: dict[str, tuple[float, float]] = {}
    repeated: dict[str, None] = {}
    for number, cells in table:
        if cells[name_at] in vertices and cells[x_at] and cells[y_at]:
            place = (_coordinate(cells[x_at], number), _coordinate(cells[y_at], number))
            if places.setdefault(cells[name_at], place) != place:
                repeated[quoted(cells[name_at])] = None
    if repeated:
        note = f"Kept the first of several positions for {listed(list(repeated), 3)}."
        instance = replace(instance, notes=(*instance.notes, note))
    if (at := caption_place(titles[:width], name_at)) is not None:
        captions = {cells[name_at]: cells[at] for _, cells in table if cells[at]}
        instance = caption_vertices(instance, captions)
    places = without_zero(places) if geographic else places
    return place_vertices(replace(instance, downward=False), places, geographic)


def caption_place(titles: Sequence[str], id_at: int) -> int | None:
    """Return the index of the column of readable names, unless the ids already are such names."""
    named = [at for at, title in enumerate(titles) if _CAPTION.fullmatch(bare(title))]
    return named[0] if named and id_at not in named else None


def without_zero(places: dict[str, tuple[float, float]]) -> dict[str, tuple[float, float]]:
    """Leave out latitude 0, longitude 0, which files write for an unknown position.

    That point lies in the sea. It stays if another position is near, as on an invented map.
    """
    others = {name: place for name, place in places.items() if any(place)}
    is_far = others and all(math.hypot(*place) > _NEAR_DEGREES for place in others.values())
    return others if is_far else places


def _most_numeric(rows: list[Row]) -> list[str]:
    return max(
        (cells for _, cells in rows),
        key=lambda cells: sum(not math.isnan(_number(cell)) for cell in cells),
        default=[],
    )


def _without_heading(table: list[Row]) -> list[Row]:
    if any(sum(map(bool, cells)) > 3 for _, cells in table):
        raise InputError(
            "The positions table has more than three columns, so name two of them x and y, "
            "or latitude and longitude."
        )
    for start, (_, cells) in enumerate(table):
        if len(cells) >= 3 and not all(math.isnan(_number(cell)) for cell in cells[1:]):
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
