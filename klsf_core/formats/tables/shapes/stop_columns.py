"""Finds the line, the order and the stop in a table that has one row for each stop of a line."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, groupby, pairwise
from typing import NamedTuple

from klsf_core.formats.tables import column_titles as titles
from klsf_core.formats.tables.column_values import Column
from klsf_core.formats.tables.positions import find_axes
from klsf_core.formats.tables.shapes.shape import Fit

_MOST_KEY_COLUMNS = 8  # at most this many columns are tried as the line, direction or trip
_MOST_ORDERS = 6  # and this many as the order
_LEAST_STOPS = 3


class StopColumns(NamedTuple):
    """The columns that were found, and how well they fit."""

    fit: Fit
    line: Column
    order: Column | None  # None if the rows are simply in order
    stop: Column


def order_of(cell: str) -> float | None:
    """Return a stop's place in the order, or None if the cell is not a number."""
    whole, _, fraction = cell.partition(".")
    is_number = whole.isdecimal() and (not fraction or fraction.isdecimal())
    return float(cell) if is_number else None


def find_stop_columns(columns: list[Column]) -> StopColumns | None:
    """Return the best reading of these columns as stops of lines, or None if there is none."""
    axes = find_axes([each.title for each in columns]) or ()
    usable = [each for each in columns if each.counts and each.place not in axes[:2]]
    orders = sorted(filter(_may_be_order, usable), key=lambda each: not _is_order(each))
    readings = [found for each in orders[:_MOST_ORDERS] if (found := _with_order(usable, each))]
    best = max(readings, key=lambda each: each.fit) if readings else _without_order(usable)
    if not best:
        return None
    if _has_other_end(usable, best):
        return best._replace(fit=Fit.POSSIBLE)
    # Lines that are numbered 1, 2, 3 can look like an order, and the order like lines.
    is_mirrored = any(each.order is best.line for each in readings)
    is_titled = (best.order and _is_order(best.order)) or _titled(titles.LINE, [best.line])
    return best._replace(fit=Fit.LIKELY) if is_mirrored and not is_titled else best


def _has_other_end(columns: list[Column], found: StopColumns) -> bool:
    """Say whether another column holds the next stop, as in a table of edges."""
    others = [each for each in columns if each not in found[1:] and not each.other_role]
    return any(_links_stops(each, found.stop) for each in others)


def _links_stops(other: Column, stop: Column) -> bool:
    """Say whether a column holds many of the stops. A trip's last stop is only a few of them."""
    shared = len(other.counts.keys() & stop.counts.keys())
    return 3 * shared >= len(stop.counts) and other.cells != stop.cells


def trip_columns(columns: list[Column], line: Column, order: Column, stop: Column) -> list[Column]:
    """Return the columns that tell one trip from another: the line, and perhaps its direction."""
    others = [each for each in columns if each not in (line, order, stop) and each.counts]
    if all(map(has_few_ties, _orders_by_trip([line], order))):  # any column might split a tie
        others = titled_trips(others)
    return next(_keys(others, order, always=[line]), [line])


def titled_trips(columns: list[Column]) -> list[Column]:
    """Return the columns whose titles name a trip or a direction."""
    return [each for each in columns if titles.TRIP.fullmatch(titles.bare(each.title))]


def has_few_ties(places: list[float]) -> bool:
    """Say whether a trip has so few equal places in its order that they are slips of typing."""
    return len(places) - len(set(places)) <= max(1, len(places) // 10)


def _is_order(column: Column) -> bool:
    return bool(titles.ORDER.fullmatch(titles.bare(column.title)))


def _may_be_order(column: Column) -> bool:
    numbers = [order_of(cell) for cell in column.counts]
    if None in numbers or len(numbers) < 2:
        return False
    return _is_order(column) or bool({0, 1} & set(numbers) and {2, 3} & set(numbers))


def _orders_by_trip(key: Sequence[Column], order: Column) -> list[list[float]]:
    trips = defaultdict(list)
    for cell, *trip in zip(order.cells, *(each.cells for each in key), strict=True):
        if (place := order_of(cell)) is not None:
            trips[tuple(trip)].append(place)
    return list(trips.values())


def _has_repeated_row(columns: list[Column]) -> bool:
    """Say whether two rows agree in all these columns. Rows with no last value are left out."""
    seen = set()
    for row in zip(*(each.cells for each in columns), strict=True):
        if row[-1] and row in seen:
            return True
        seen.add(row)
    return False


def _keys(others: list[Column], order: Column, always: list[Column]) -> Iterator[list[Column]]:
    """Yield the sets of columns within which no place in the order is used twice, smallest first.

    A set must also leave long trips. Otherwise any column with many values would do.
    """
    few = [each for each in others if 2 * len(each.counts) <= len(each.cells)]
    few = sorted(few, key=lambda each: len(each.counts))[:_MOST_KEY_COLUMNS]
    for size in range(not always, 4 - len(always)):
        found = []
        for extra in combinations(few, size):
            if _has_repeated_row([*always, *extra, order]):
                continue
            trips = _orders_by_trip([*always, *extra], order)
            if 2 * len(trips) <= sum(map(len, trips)):
                found.append((not _counts_up(trips), len(trips), [*always, *extra]))
        yield from (key for *_, key in sorted(found, key=lambda each: each[:2]))


def _counts_up(trips: list[list[float]]) -> bool:
    """Say whether every trip numbers its stops 1, 2, 3 and so on, or every trip starts from 0."""
    starts = {min(places) for places in trips}
    is_unbroken = all(b - a == 1 for places in trips for a, b in pairwise(sorted(places)))
    return is_unbroken and starts in ({0}, {1}) and max(map(len, trips)) >= _LEAST_STOPS


def _titled(role: titles.Role, columns: list[Column]) -> list[Column]:
    return [columns[at] for at in titles.holders(role, [each.title for each in columns])]


def _with_order(columns: list[Column], order: Column) -> StopColumns | None:
    others = [each for each in columns if each is not order]
    named_stops = _titled(titles.STOP, others)
    named_lines = _titled(titles.LINE, [each for each in others if each not in named_stops])
    named_lines.sort(key=lambda each: -len(each.counts))
    free = [each for each in others if each not in named_stops[:1]]
    if named_lines and named_stops and _is_order(order):
        return StopColumns(Fit.CLEAR, named_lines[0], order, named_stops[0])
    for key in _keys(
        [each for each in free if each not in named_lines[:1]], order, named_lines[:1]
    ):
        counts_up = _counts_up(_orders_by_trip(key, order))
        stops = [each for each in named_stops or _likely_stops(others, key) if each not in key]
        if not stops or not (counts_up or _is_order(order)):
            continue
        lines = named_lines[:1] or _likely_lines(others, key)
        line, stop = lines[0], stops[0]
        is_titled = _is_order(order) or bool(named_lines and named_stops)
        # In a table of edges, the two ends share their names, or all three columns are numbers.
        may_be_edges = bool(line.counts.keys() & stop.counts.keys()) or stop.is_whole_numbers
        is_sure = len(lines) == 1 and (named_stops or _all_alike(stops))
        fit = Fit.CLEAR if is_sure and (is_titled or not may_be_edges) else Fit.LIKELY
        return StopColumns(fit, line, order, stop)
    return None


def _varies_within(column: Column, key: Sequence[Column]) -> bool:
    trips = list(zip(*(each.cells for each in key), strict=True))
    return len(set(zip(trips, column.cells, strict=True))) > len(set(trips))


def _all_alike(columns: list[Column]) -> bool:
    """Say whether these columns all name the same things, as an id and a name do."""
    first, *others = columns
    return not any(
        _varies_within(a, [b]) for each in others for a, b in ((first, each), (each, first))
    )


def _likely_stops(columns: list[Column], key: list[Column]) -> list[Column]:
    """List the columns that could name the stops, with words before numbers."""
    free = [each for each in columns if not each.other_role and not each.is_time]
    stops = [each for each in free if _varies_within(each, key)]
    return sorted(stops, key=lambda each: (each.is_whole_numbers, -len(each.counts)))


def _likely_lines(columns: list[Column], key: list[Column]) -> list[Column]:
    """List the columns that could name the lines. A direction has at most two values."""
    steady = [each for each in columns if not _varies_within(each, key) and not each.other_role]
    lines = sorted([each for each in steady if len(each.counts) > 2] or steady or key, key=_size)
    return lines[:1] if _all_alike(lines) else lines


def _size(column: Column) -> tuple[int, bool]:
    return len(column.counts), column.is_whole_numbers


def _without_order(columns: list[Column]) -> StopColumns | None:
    """Read a table whose titles name a line and a stop, and whose rows are already in order."""
    stops = _titled(titles.STOP, columns)
    lines = _titled(titles.LINE, [each for each in columns if each not in stops])
    if not stops or not lines:
        return None
    line, stop = lines[0], stops[0]
    is_together = sum(1 for _ in groupby(line.cells)) == len(line.counts) < len(line.cells)
    return StopColumns(Fit.CLEAR if is_together else Fit.POSSIBLE, line, None, stop)
