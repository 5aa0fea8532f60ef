"""Finds a table's header, and which columns hold the two ends and the label."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from klsf_core.errors import InputError, quoted
from klsf_core.formats.delimited import Row
from klsf_core.words import listed

_NUMBERED_END = "(?:node|vertex|nodo|vertice|end|city|stop|station|v|n)"
_ROLE_NAMES = (
    rf"u|source|src|from|origin|origen|desde|start|tail|{_NUMBERED_END}[1a]",
    rf"v|target|dst|dest|to|destination|destino|hasta|end|head|{_NUMBERED_END}[2b]",
    "label|etiqueta|colou?r|airline|aerolinea|operator|operador|carrier|company|compania"
    "|provider|line|linea|mode|type|tipo|category",
)
_ROLES = [re.compile(f"(?:edge)?(?:{names})(?:id|name|node|vertex|code)?") for names in _ROLE_NAMES]
_TITLE_ROWS = 20
_HEADER_GUESS, _COLUMN_GUESS = "Read line", "Took"


class ColumnsNeeded(InputError):
    """The table can be read in several ways, so the user must choose."""


@dataclass(frozen=True)
class Layout:
    first_row: int  # the place of the first edge among the rows
    header: list[str] | None
    columns: tuple[int, ...]  # u, v, label
    notes: list[str]


def bare(title: str) -> str:
    """A column title without case, accents, spaces or punctuation."""
    return re.sub("[^a-z0-9]", "", unicodedata.normalize("NFKD", title).lower())


def mentions_guess(notes: Sequence[str]) -> bool:
    """Whether `find_layout` had to guess the header or the columns."""
    return any(note.startswith((_HEADER_GUESS, _COLUMN_GUESS)) for note in notes)


def label_candidates(titles: Sequence[str]) -> list[int]:
    named = [place for place, title in enumerate(titles) if _ROLES[2].fullmatch(bare(title))]
    return [place for place in named if bare(titles[place]) == "label"] or named


def find_layout(
    sample: list[Row], columns: Sequence[str | int] | None, header: bool | None
) -> Layout:
    rows = [cells for _, cells in sample]
    wide = [place for place, cells in enumerate(rows) if sum(map(bool, cells)) >= 3]
    if not wide:
        raise InputError(
            "No row has three cells. An edge list needs two vertices and a label in each row, "
            "and this is none of the other formats that klsf reads."
        )
    named = [place for place in wide[:_TITLE_ROWS] if _names_columns(rows[place], columns)]
    # Known words count as a header only where they don't come back as data.
    named = [place for place in named if not _recurs(rows[place], rows[place + 1 :], least=2)]
    start = named[0] if named and header is not False else wide[0]
    if named and header is None and start > wide[0] and _recurs(rows[wide[0]], rows[wide[0] + 1 :]):
        start, named = wide[0], []
    notes = [f"Skipped what is above line {sample[start][0]}."] if start else []
    if header is None:
        header = bool(named) or _is_header(rows[start], rows[start + 1 :], sample[start][0])
        if not named:
            role = "a header" if header else "an edge"
            notes.append(f"{_HEADER_GUESS} {sample[start][0]} as {role}.")
    titles = rows[start] if header else None
    body = rows[start + header :]
    if columns is None:
        chosen = _guess_columns(titles, body, notes)
    else:
        chosen = _given_columns(columns, titles, max(map(len, rows)))
    return Layout(start + header, titles, chosen, notes)


def _names_columns(cells: list[str], columns: Sequence[str | int] | None) -> bool:
    given = {str(name).casefold() for name in columns or () if not str(name).isdecimal()}
    if given:
        return given <= {cell.casefold() for cell in cells}
    return sum(any(role.fullmatch(bare(cell)) for cell in cells) for role in _ROLES) >= 2


def _recurs(cells: list[str], later: list[list[str]], least: int = 1) -> bool:
    seen = {cell for row in later if row != cells for cell in row if cell}
    return len(seen.intersection(cells)) >= least


def _is_header(first: list[str], later: list[list[str]], line: int) -> bool:
    if not later or _recurs(first, later) or all(cell.isdecimal() for cell in first if cell):
        return False
    uses = Counter(cell for row in later for cell in set(row) if cell)
    loners = sum(all(uses[cell] <= 1 for cell in row) for row in later)
    if loners * 20 > len(later) and not all(cell.isdecimal() for cell in uses):
        raise ColumnsNeeded(f"Line {line} could be a header or an edge. Say which it is.")
    return True


def _guess_columns(
    titles: list[str] | None, body: list[list[str]], notes: list[str]
) -> tuple[int, ...]:
    known = titles or []
    ends = [
        [place for place, title in enumerate(known) if role.fullmatch(bare(title))]
        for role in _ROLES[:2]
    ]
    labels = label_candidates(known)
    pair = tuple(ends[0] + ends[1]) if len(ends[0]) == len(ends[1]) == 1 else ()
    if pair and len(labels) == 1:
        return (*pair, labels[0])

    width = max(map(len, [known, *body]))
    values = {place: {row[place] for row in body if row[place:]} - {""} for place in range(width)}
    filled = [place for place in values if values[place]]
    if not pair:
        free = [place for place in filled if [place] != labels]
        sharing = [(a, b) for a, b in combinations(free[:64], 2) if values[a] & values[b]]
        numeric = all(value.isdecimal() for place in filled for value in values[place])
        if len(sharing) == 1 and not (numeric and len(filled) == 3 and len(labels) != 1):
            pair = sharing[0]
        elif len(filled) == 3:
            pair = (free[0], free[1])
    labels = [place for place in labels or filled if place not in pair]
    if not pair or len(labels) != 1:
        names = listed([quoted(title) for title in known], 10) if known else f"1 to {width}"
        raise ColumnsNeeded(
            f"It is unclear which columns hold the two ends and the label. The columns are {names}."
        )
    a, b, label = (
        quoted(known[place]) if known[place:] else f"column {place + 1}"
        for place in (*pair, *labels)
    )
    notes.append(f"{_COLUMN_GUESS} {a} and {b} as the ends of each edge, and {label} as its label.")
    return (*pair, labels[0])


def _given_columns(
    columns: Sequence[str | int], titles: list[str] | None, width: int
) -> tuple[int, ...]:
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
    if len(places) != 3 or len(set(places)) != 3:
        raise ColumnsNeeded("Give three different columns: one end, the other end, and the label.")
    return tuple(places)
