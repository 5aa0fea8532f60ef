"""Reads a table that has one row for each stop of a line, with its place in the line's order."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from operator import itemgetter

from klsf_core.errors import InputError, quoted
from klsf_core.formats.names import NamedEdges
from klsf_core.formats.tables import column_titles as titles
from klsf_core.formats.tables.column_values import Column, mostly_repeat
from klsf_core.formats.tables.delimited import Row
from klsf_core.formats.tables.edge_layout import ColumnsNeeded, column_places, sample_columns
from klsf_core.formats.tables.positions import apply_positions, find_axes
from klsf_core.formats.tables.shapes.shape import Columns, Fit, Guess, Shape
from klsf_core.formats.tables.shapes.stop_columns import (
    StopColumns,
    find_stop_columns,
    has_few_ties,
    order_of,
    titled_trips,
    trip_columns,
)
from klsf_core.formats.tables.table import Table
from klsf_core.problem.instance import Instance, caption_vertices
from klsf_core.words import counted, listed

_ROWS_COMPARED = 50_000  # more than the usual sample, because the rows may be in any order
_MOST_COLUMNS = 64  # a wider table is only read as stops if the user says so
_Trip = list[tuple[float, str]]  # the place in the order, and the name, of each stop


def _top(table: Table) -> tuple[int, bool]:
    """Return the index of the table's first row, and whether that row is a header."""
    start = table.start(min(max(map(len, table.cells)), 3))
    return start, not any(order_of(cell) is not None for cell in table.cells[start])


def _columns(table: Table, start: int, header: bool) -> list[Column]:
    top = table.cells[start] if header else []
    rows = table.first(_ROWS_COMPARED)[start + header :]
    return sample_columns(top, [cells for _, cells in rows if cells != top])


def guess(table: Table) -> Guess:
    if not 0 < max(map(len, table.cells), default=0) <= _MOST_COLUMNS:
        return Guess(Fit.NO, (1, 2, 3))
    start, header = _top(table)
    if header and titles.names_ends(table.cells[start]):
        found = _beside_terminals(table, start)
    else:
        found = find_stop_columns(_columns(table, start, header))
    if not found:
        return Guess(Fit.NO, (1, 2, 3), header)
    order = found.order.place + 1 if found.order else 0
    return Guess(found.fit, (found.line.place + 1, order, found.stop.place + 1), header)


def _beside_terminals(table: Table, start: int) -> StopColumns | None:
    """Find the stops in a table whose titled ends only say where each line starts and ends."""
    top = table.cells[start]
    if not (titles.holders(titles.STOP, top) and titles.holders(titles.LINE, top)):
        return None
    columns = _columns(table, start, header=True)
    ends = [columns[places[0]] for places in titles.end_holders(top)]
    if not mostly_repeat(ends):
        return None
    found = find_stop_columns([each for each in columns if each not in ends])
    return found if found and found.fit == Fit.CLEAR else None


def read(table: Table, columns: Columns, header: bool | None) -> Instance:
    start, guessed_header = _top(table)
    header = guessed_header if header is None else header
    top, sample = table.cells[start] if header else None, _columns(table, start, header)
    given = list(columns or guess(table).columns)
    has_order = len(given) != 3 or str(given[1]) != "0"
    places = column_places(given if has_order else given[::2], top, len(sample))
    if len(given) != 3 or len(set(places)) < len(places):
        raise ColumnsNeeded("Give three different columns: the line, the order, and the stop.")
    line, stop = sample[places[0]], sample[places[-1]]
    order = sample[places[1]] if has_order else None
    key = trip_columns(sample, line, order, stop) if order else _titled_trip(sample, line)
    notes = [f"Skipped what is above line {table.sample[start][0]}."] if start else []
    notes.append(
        f"Read each row as one stop of a line. Took {stop.name} as the stop, {line.name} as its "
        f"line, and {order.name if order else 'the order of the rows'} as the order."
    )
    if len(key) > 1:
        notes.append(f"Told a line's trips apart by {listed([each.name for each in key[1:]])}.")
    rows = ((number, cells) for number, cells in table.rows(start + header) if cells != top)
    trips, first_rows = _collect_trips(rows, len(sample), key, order, stop, notes)
    edges, tied = NamedEdges(), list[str]()
    for (name, *_), trip in trips.items():
        for stops in _in_order(name, trip, tied):
            edges.add_line(stops, name)
    if tied:
        notes.append(
            f"Two stops have the same place in the order, in {listed(sorted({*tied}), 3)}. "
            "They were joined in the order of their rows."
        )
    if not edges.edges:
        raise InputError("No line has two stops, so the graph has no edges.")
    instance = edges.instance(table.name, [*notes, *table.notes], table.as_written)
    return _with_map(instance, top or [], stop, first_rows)


def _titled_trip(columns: list[Column], line: Column) -> list[Column]:
    return [line, *(each for each in titled_trips(columns) if each is not line)]


def _collect_trips(
    rows: Iterator[Row],
    width: int,
    key: list[Column],
    order: Column | None,
    stop: Column,
    notes: list[str],
) -> tuple[dict[tuple[str, ...], _Trip], list[Row]]:
    """Return the stops of each trip, and the first row of each stop."""
    trips: dict[tuple[str, ...], _Trip] = defaultdict(list)
    first_rows: dict[str, Row] = {}
    incomplete = []
    for number, cells in rows:
        cells = cells + [""] * (width - len(cells))
        name = cells[stop.place]
        if not name or not cells[key[0].place] or (order and not cells[order.place]):
            incomplete.append(number)
            continue
        place = order_of(cells[order.place]) if order else number
        if place is None:
            raise InputError(f"In line {number}, the stop's place in the order is not a number.")
        trips[tuple(cells[each.place] for each in key)].append((place, name))
        first_rows.setdefault(name, (number, cells))
    if incomplete:
        notes.append(
            f"Dropped {counted(len(incomplete), 'row')} with an empty cell. The first is line "
            f"{incomplete[0]}. The stops before and after such a row are joined."
        )
    return trips, list(first_rows.values())


def _in_order(line: str, trip: _Trip, tied: list[str]) -> list[list[str]]:
    """Return a trip's stops in order.

    If the numbers start again from the beginning, the rows hold several trips, one after another.
    If only a rare tie is left, the order of the rows decides it, and the line is added to `tied`.
    """
    distinct = sorted(dict.fromkeys(trip), key=itemgetter(0))
    if len({place for place, _ in distinct}) == len(distinct):
        return [[name for _, name in distinct]]
    parts: list[_Trip] = []
    for place, name in trip:
        if not parts or place <= parts[-1][-1][0]:
            parts.append([])
        parts[-1].append((place, name))
    if all(len(part) > 1 and part[0][0] == distinct[0][0] for part in parts):
        return [[name for _, name in part] for part in parts]
    if not has_few_ties([place for place, _ in distinct]):
        raise InputError(
            f"Several stops of the line {quoted(line)} share their place in the order. "
            "If the line has several directions or branches, add a column that tells them apart."
        )
    tied.append(quoted(line))
    return [[name for _, name in distinct]]


def _with_map(instance: Instance, top: list[str], stop: Column, rows: list[Row]) -> Instance:
    """Add the stops' readable names and their positions, if the table has them."""
    named = titles.holders(titles.STOP[1:], top)
    if named and named[0] != stop.place:
        names = {cells[stop.place]: cells[named[0]] for _, cells in rows if cells[named[0]]}
        instance = caption_vertices(instance, names)
    if not (axes := find_axes(top)):
        return instance
    keep = itemgetter(stop.place, *axes[:2])
    positions = [(0, ["id", *keep(top)[1:]]), *((at, list(keep(cells))) for at, cells in rows)]
    try:
        return apply_positions(instance, iter(positions))
    except InputError as error:  # the graph is still right without its map
        return replace(instance, notes=(*instance.notes, f"The positions were not used. {error}"))


SHAPE = Shape("One row for each stop", ("Line", "Order", "Stop"), guess, read, optional_role=1)
