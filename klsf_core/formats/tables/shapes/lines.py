"""Reads a table that has one row for each line. Its stops are across the columns or in one cell."""

import re
from collections import Counter, defaultdict

from klsf_core.errors import InputError
from klsf_core.formats.names import NamedEdges
from klsf_core.formats.tables import column_titles as titles
from klsf_core.formats.tables.column_values import NUMBER
from klsf_core.formats.tables.edge_layout import ColumnsNeeded, column_places
from klsf_core.formats.tables.shapes.shape import Columns, Fit, Guess, Shape
from klsf_core.formats.tables.shapes.stop_lists import WEAK, StopLists, find_separator, split_stops
from klsf_core.formats.tables.table import Table
from klsf_core.problem.instance import Instance

_NUMBERED_TITLE = re.compile(r"(\D*?)[\W_]*([0-9]+)(\D*)")
_LEAST_STOPS = 3  # two stops in a row are just an edge


def guess(table: Table) -> Guess:
    rows = table.cells[table.start(2) :]
    if not rows:
        return Guess(Fit.NO, (1, 2, 2))
    if _has_colons(rows):
        return Guess(Fit.CLEAR, (1, 2, max(map(len, rows)) + 1), header=False)
    found = _guess_across(rows), _guess_in_one_cell(rows), _guess_with_no_lists(rows)
    return max(found, key=lambda each: each.fit)


def _has_colons(rows: list[list[str]]) -> bool:
    """Say whether the rows are written as "Red: Bay, Hill", with a colon after the line's name."""
    starts = [cells[0].partition(": ") for cells in rows]
    later = {cell for cells in rows for cell in cells[1:]}
    is_each_named = len({name for name, _, stop in starts if stop}) == len(rows) > 1
    return is_each_named and not any(cells[0] in later for cells in rows)


def _split_at_colon(cells: list[str]) -> list[str]:
    return [*map(str.strip, cells[0].split(":", 1)), *cells[1:]]


def _cell(cells: list[str], at: int) -> str:
    return cells[at] if at < len(cells) else ""


def _numbered_columns(header: list[str]) -> list[int]:
    """Find three or more neighbouring titles that count up, such as stop1, stop2 and stop3."""
    series = defaultdict(list)
    for at, title in enumerate(header):
        if match := _NUMBERED_TITLE.fullmatch(title.casefold()):
            series[match[1], at - int(match[2])].append(at)
    places = max(series.values(), key=len, default=[])
    is_unbroken = len(places) >= _LEAST_STOPS and places[-1] - places[0] < len(places)
    # If every column is numbered, a program such as R gave the titles, and they say nothing.
    named = [title for title in header if title and not titles.IDENTIFIER.fullmatch(title)]
    return places if is_unbroken and len(places) < len(named) else []


def _name_column(header: list[str], rows: list[list[str]], free: list[int]) -> int:
    """Choose the column with the lines' names: by its title, or else the one with most values."""
    titled = titles.holders(titles.LINE, [_cell(header, at) for at in free])
    places = [free[at] for at in titled] or free
    return max(places, key=lambda at: len({_cell(cells, at) for cells in rows}))


def _describes_line(title: str) -> bool:
    """Say whether a title is one such as colour or km, which no column of stops has."""
    is_label = bool(titles.holders(titles.LABEL + titles.LINE, [title]))
    return is_label or bool(titles.WEIGHT.fullmatch(titles.bare(title)))


def _guess_across(rows: list[list[str]]) -> Guess:
    width, top = max(map(len, rows)), rows[0]
    numbered = _numbered_columns(top)
    is_new = not set(filter(None, top)) & {cell for cells in rows[1:] for cell in cells}
    if numbered and not (is_new or titles.holders(titles.LINE, top)):
        numbered = []  # these are numbered stops, not titles
    has_titles = bool(numbered) or (is_new and bool(titles.holders(titles.LINE, top[:1])))
    header = has_titles or (is_new and sum(map(bool, top)) == 2 < width)
    body = rows[header:]
    first, last = (numbered[0], numbered[-1]) if numbered else (1, width - 1)
    while not numbered and header and first < last and _describes_line(_cell(top, first)):
        first += 1
    free = [at for at in range(len(top)) if not first <= at <= last]
    name_at = _name_column(top if header else [], body, free)
    lines = [cells[first : last + 1] for cells in body]
    lengths = Counter(sum(map(bool, stops)) for stops in lines)
    columns_of = defaultdict(set)
    for stops in lines:
        for at, stop in enumerate(stops):
            if stop:
                columns_of[stop].add(at)
    sharing = {at for places in columns_of.values() if len(places) > 1 for at in places}
    names = Counter(_cell(cells, name_at) for cells in body)
    is_named_once = max(names.values(), default=0) <= 2 and not names.keys() & columns_of.keys()
    has_gaps = any(not all(stops[: sum(map(bool, stops))]) for stops in lines)
    is_ragged = len(lengths) > 1 and max(lengths) >= _LEAST_STOPS and not has_gaps
    if titles.names_ends(top) and not numbered:
        fit = Fit.NO
    elif numbered and (sharing or is_named_once):
        # With three other columns, the table may hold edges and some numbered measurements.
        has_stop_titles = titles.holders(titles.STOP, [top[first].rstrip("0123456789")])
        fit = Fit.CLEAR if has_stop_titles or len(free) < 3 else Fit.POSSIBLE
    elif is_named_once and len(sharing) >= (2 if is_ragged else _LEAST_STOPS):
        is_top_unsure = is_new and not header  # it could be a header in words that we don't know
        is_long = max(lengths) > _LEAST_STOPS or len(sharing) >= _LEAST_STOPS
        # Rows of one length may be edges, with a row number or a weight in front of them.
        may_be_edges = not (is_ragged or has_titles) and all(map(NUMBER.fullmatch, names))
        if is_long and not is_top_unsure and not may_be_edges:
            fit = Fit.CLEAR
        else:
            fit = Fit.LIKELY if is_ragged and has_titles else Fit.POSSIBLE
    else:
        fit = Fit.POSSIBLE if is_named_once and is_ragged and has_titles else Fit.NO
    return Guess(fit, (name_at + 1, first + 1, last + 1), header)


def _guess_with_no_lists(rows: list[list[str]]) -> Guess:
    """Recognise a table by its titles alone, so that `read` can say that it has no stops."""
    top, *body = rows
    names, lists = titles.holders(titles.LINE, top), list(filter(titles.names_stops, top))
    if not (names and lists) or any(sum(map(bool, cells)) > 2 for cells in body):
        return Guess(Fit.NO)
    at = top.index(lists[0]) + 1
    return Guess(Fit.CLEAR, (names[0] + 1, at, at))


def _guess_in_one_cell(rows: list[list[str]]) -> Guess:
    top, best = rows[0], (Guess(Fit.NO), 0)
    for at in range(len(top) if len(top) > 1 else 0):
        if not (separator := find_separator([_cell(cells, at) for cells in rows[1:200]])):
            continue
        first, *lines = (split_stops(_cell(cells, at), separator) for cells in rows)
        uses = Counter(stop for stops in lines for stop in set(stops))
        is_titled = titles.names_stops(top[at])
        header = is_titled or len(first) < 2 or bool(titles.holders(titles.LINE, top))
        uses.update(() if header else set(first))
        free = [place for place in range(len(top)) if place != at]
        name_at = _name_column(top if header else [], rows[header:], free)
        names = Counter(_cell(cells, name_at) for cells in rows[header:])
        is_long = 2 * sum(len(stops) >= _LEAST_STOPS for stops in lines) >= len(lines)
        is_list = is_long and max(uses.values()) > 1 and max(names.values()) <= 2
        # Names and dates also have spaces and hyphens, so those say little on their own.
        is_weak, names_line = separator in WEAK, titles.holders(titles.LINE, top)
        may_be_list = is_list and not titles.names_ends(top) and (names_line or not is_weak)
        is_clear = (
            is_titled or (is_list and len(top) == 2) or (may_be_list and names_line and not is_weak)
        )
        if is_clear or may_be_list:
            fit = Fit.CLEAR if is_clear else Fit.POSSIBLE
            found = Guess(fit, (name_at + 1, at + 1, at + 1), header), uses.total()
            best = max(best, found, key=lambda each: (each[0].fit, each[1]))
    return best[0]


def read(table: Table, columns: Columns, header: bool | None) -> Instance:
    start, guessed = table.start(2), guess(table)
    header = guessed.header if header is None else header
    has_colons = _has_colons(table.cells[start:])
    top, width = table.cells[start], max(map(len, table.cells)) + has_colons
    name_at, first, last = column_places(columns or guessed.columns, top if header else None, width)
    if first > last or first <= name_at <= last:
        raise ColumnsNeeded("Give the line's column, then the first and the last column of stops.")
    sample = [_cell(cells, first) for cells in table.cells[start + header :]]
    lists = StopLists(sample if first == last else [], table.as_written)
    end = None if last == width - 1 else last + 1  # a later row may be longer than those seen
    edges = NamedEdges()
    for number, cells in table.rows(start + header):
        cells = _split_at_colon(cells) if has_colons else cells
        filled = [cell for cell in cells[first:end] if cell]
        stops = [stop for cell in filled for stop in lists.split(cell)]
        if stops and not _cell(cells, name_at):
            raise InputError(f"Line {number} has stops, but no name for their line.")
        if stops:
            edges.add_line(stops, cells[name_at])
    if not edges.edges:
        raise InputError(
            "No row has two stops, so the graph has no edges. "
            "List each line's stops after its name, such as: Bay; Hill; Mill."
        )
    notes = [f"Skipped what is above line {table.sample[start][0]}."] if start else []
    notes.append(
        f"Read each row as one line, named in column {name_at + 1}. "
        "Each of its stops is joined to the next one."
    )
    return edges.instance(table.name, [*notes, *lists.notes, *table.notes], table.as_written)


SHAPE = Shape("One row for each line", ("Line", "First stop", "Last stop"), guess, read)
