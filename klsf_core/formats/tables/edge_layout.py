"""Finds a table's header, and which columns hold the two ends and the label."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from klsf_core.errors import InputError, quoted
from klsf_core.formats.tables.column_roles import choose_roles
from klsf_core.formats.tables.column_titles import has_default_titles, names_columns
from klsf_core.formats.tables.column_values import (
    WHOLE_WITH_POINT,
    Column,
    other_labels_note,
    shape_of,
)
from klsf_core.formats.tables.delimited import Row
from klsf_core.words import listed

SAMPLE_ROWS = 5000
TITLE_ROWS = 20  # the header is looked for among this many rows


class ColumnsNeeded(InputError):
    """The table can be read in several ways, so the user must choose."""


@dataclass(frozen=True)
class Layout:
    """Where a table's edges start, and which columns hold them."""

    first_row: int  # the index of the first edge among the rows
    header: list[str] | None
    columns: tuple[int, ...]  # the indices of the two ends and the label
    notes: list[str]
    doubt: str | None  # a message for the user, if the layout is only a guess


def find_layout(
    sample: list[Row], columns: Sequence[str | int] | None, header: bool | None
) -> Layout:
    """Work out a table's layout from its first rows.

    `columns` and `header` are the user's choices. Each is guessed if it is None.
    """
    rows = [cells for _, cells in sample]
    wide = [place for place, cells in enumerate(rows) if sum(map(bool, cells)) >= 3]
    if not wide:
        raise InputError(
            "No row has three cells. An edge list needs two vertices and a label in each row, "
            "and this is none of the other formats that klsf reads."
        )
    named = [place for place in wide[:TITLE_ROWS] if _names_columns(rows[place], columns)]
    # A row of known titles is a header only if they do not appear again as data.
    named = [place for place in named if not _recurs(rows[place], rows[place + 1 :], least=2)]
    start = named[0] if named and header is not False else wide[0]
    if named and header is None and start > wide[0] and _recurs(rows[wide[0]], rows[wide[0] + 1 :]):
        start, named = wide[0], []
    if not named and _is_from_pandas(rows[start], rows[start + 1 :]):
        header = True if header is None else header
    line, doubt = sample[start][0], None
    notes = [f"Skipped what is above line {line}."] if start else []
    if header is None:
        header = bool(named) or _is_header(rows[start], rows[start + 1 :])
        if header is None:
            header, doubt = False, f"Line {line} could be a header or an edge. Say which it is."
        if not named:
            notes.append(
                f"Read line {line} as a header." if header else f"Read line {line} as an edge."
            )
    titles = rows[start] if header else None
    if columns is None:
        body = [rows[place] for place in wide if place >= start + header and rows[place] != titles]
        chosen, other_doubt = _guess_columns(titles or [], body, notes)
        doubt = doubt or other_doubt
    else:
        chosen = column_places(columns, titles, max(map(len, rows)))
        if len(chosen) != 3 or len(set(chosen)) != 3:
            raise ColumnsNeeded(
                "Give three different columns: one end, the other end, and the label."
            )
    return Layout(start + header, titles, chosen, notes, doubt)


def _is_from_pandas(first: list[str], later: list[list[str]]) -> bool:
    """Say whether the first row is the titles 0, 1, 2. Above other numbers it is just an edge."""
    if not has_default_titles(first):
        return False
    return first[0] != "0" or any(each.shape != "0" for each in sample_columns([], later))


def _names_columns(cells: list[str], columns: Sequence[str | int] | None) -> bool:
    given = {str(name).casefold() for name in columns or () if not str(name).isdecimal()}
    return given <= {cell.casefold() for cell in cells} if given else names_columns(cells)


def _recurs(cells: list[str], later: list[list[str]], least: int = 1) -> bool:
    """Say whether at least `least` of these cells appear again in later rows."""
    seen = {cell for row in later if row != cells for cell in row if cell}
    return len(seen.intersection(cells)) >= least


def _is_header(first: list[str], later: list[list[str]]) -> bool | None:
    """Say whether the first row is a header. Return None if it could also be an edge."""
    if not later or _recurs(first, later) or all(cell.isdecimal() for cell in first if cell):
        return False
    # In a column of numbers or of codes such as v12, a title looks different from the values.
    shapes = [each.shape for each in sample_columns(first, later)]
    fits = [shape_of(cell) == shape for cell, shape in zip(first, shapes, strict=False) if shape]
    if fits and not all(fits):
        return True
    if len(fits) >= 2:
        return False
    uses = Counter(cell for row in later for cell in set(row) if cell)
    unconnected_rows = sum(all(uses[cell] <= 1 for cell in row) for row in later)
    return None if fits or unconnected_rows * 20 > len(later) else True


def sample_columns(titles: list[str], body: list[list[str]]) -> list[Column]:
    """Turn rows into columns. Short rows are filled with empty cells."""
    width = max(map(len, [titles, *body]))
    headed, *rows = (row + [""] * (width - len(row)) for row in [titles, *body])
    return [Column(at, headed[at], [row[at] for row in rows]) for at in range(width)]


def _with_whole_numbers(column: Column, columns: list[Column]) -> Column:
    """Write 102.0 as 102, if another column has many of the same numbers without the point."""
    if not all(map(WHOLE_WITH_POINT.fullmatch, column.counts)):
        return column
    whole = replace(column, cells=[cell.partition(".")[0] for cell in column.cells])
    for other in columns:
        shared = len(whole.counts.keys() & other.counts.keys())
        if shared >= 2 and 2 * shared >= max(len(whole.counts), len(other.counts)):
            return whole
    return column


def _guess_columns(
    titles: list[str], body: list[list[str]], notes: list[str]
) -> tuple[tuple[int, ...], str | None]:
    written = sample_columns(titles, body)
    columns = [_with_whole_numbers(each, written) for each in written]
    found = choose_roles(columns)
    places = tuple(each.place for each in found.columns)
    if not found.is_clear and body:
        names = (
            listed([quoted(title) for title in titles], 10) if titles else f"1 to {len(columns)}"
        )
        doubt = "It is unclear which columns hold the two ends and the label."
        return places, f"{doubt} The columns are {names}."
    if not found.is_named:
        a, b, label = (each.name for each in found.columns)
        notes.append(f"Took {a} and {b} as the ends of each edge, and {label} as its label.")
    vertices = {name for each in found.columns[:2] for name in each.counts if not name.isdecimal()}
    rest = [
        each
        for each in columns
        if each not in (*found.columns[:2], *found.terminals) and not each.counts.keys() <= vertices
    ]
    if found.terminals:
        a, b = (each.name for each in found.terminals)
        notes.append(f"Did not use {a} and {b}, which seem to be where each line starts and ends.")
    notes += other_labels_note(found.columns[2], rest)
    return places, None


def column_places(
    columns: Sequence[str | int], titles: list[str] | None, width: int
) -> tuple[int, ...]:
    """Return the index of each column that the user gave by its title or its number."""
    by_title = [title.casefold() for title in titles or ()]
    places = []
    for column in columns:
        if isinstance(column, str) and column.casefold() in by_title:
            places.append(by_title.index(column.casefold()))
        elif str(column).isdecimal() and 1 <= int(column) <= width:
            places.append(int(column) - 1)
        else:
            known = f"{listed([quoted(title) for title in titles], 10)}, or " if titles else ""
            raise ColumnsNeeded(f"There is no column {quoted(column)}. Use {known}1 to {width}.")
    return tuple(places)
