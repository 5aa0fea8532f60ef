"""Decides whether a cell such as NA is a name, or says that a value is missing.

NA is also the code of Namibia. So a mark counts as missing only where the file shows that it is.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import zip_longest

from klsf_core.formats.tables.column_values import NUMBER
from klsf_core.words import counted

# These can't be mistaken for a name: a database's mark, and a spreadsheet's failed formulas.
_SURE_MARKS = frozenset(
    {"\\N", "#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!"}
    | {"#N/D", "#¡REF!", "#¡VALOR!", "#¡DIV/0!", "#¿NOMBRE?", "#¡NUM!", "#¡NULO!"}
)
MARKS = _SURE_MARKS | {"NA", "N/A", "<NA>", "NaN", "nan", "NULL", "null", "None"}
_QUOTED = r'"(?:[^"]|"")*"'
_LEAST_NUMBERS = 2

_Row = tuple[int, list[str]]


class MissingValues:
    """Empties the marks that a table also uses in place of a number."""

    def __init__(self, sample: list[list[str]]) -> None:
        self._marks = set(_SURE_MARKS)
        self._number_columns = set()
        for at, cells in enumerate(zip_longest(*sample[1:], fillvalue="")):
            others = set(cells) - MARKS - {""}
            if len(others) >= _LEAST_NUMBERS and all(map(NUMBER.fullmatch, others)):
                self._number_columns.add(at)
                self._marks |= MARKS.intersection(cells)
        self._counts = Counter[str]()

    def emptied(self, rows: Iterable[_Row]) -> Iterator[_Row]:
        """Yield the rows, with an empty cell for each missing value."""
        for row in rows:
            if not MARKS.isdisjoint(cells := row[1]):
                for at, cell in enumerate(cells):
                    if cell in self._marks or (cell in MARKS and at in self._number_columns):
                        self._counts[cell] += 1
                        cells[at] = ""
            yield row

    @property
    def notes(self) -> list[str]:
        return _notes(self._counts)


def without_bare_marks(
    lines: Iterable[str], sample: list[str], delimiter: str, notes: list[str]
) -> Iterable[str]:
    """Empty each mark that has no quotes, if the file puts quotes around all its names, as R does.

    The notes are added when the last line has been read.
    """
    bare = [re.sub(_QUOTED, "", line).split(delimiter) for line in sample[1:]]
    words = {cell.strip() for cells in bare for cell in cells} - MARKS - {"", "TRUE", "FALSE"}
    has_quotes = any('"' in line for line in sample[1:])
    if not has_quotes or not all(re.fullmatch(r"[-+.,:0-9e ]+", word) for word in words):
        return lines
    inside = f"[^{re.escape(delimiter)}\n]"
    marks = "|".join(map(re.escape, MARKS))
    pattern = re.compile(f"{_QUOTED}|(?<!{inside})({marks})(?!{inside})")
    any_mark, counts = re.compile(marks), Counter[str]()

    def replacement(match: re.Match[str]) -> str:
        if not match[1]:
            return match[0]
        counts[match[1]] += 1
        return '""'

    def emptied() -> Iterator[str]:
        for line in lines:
            yield pattern.sub(replacement, line) if any_mark.search(line) else line
        notes.extend(_notes(counts))

    return emptied()


def _notes(counts: Counter[str]) -> list[str]:
    return [
        f"Took {mark} as a missing value, in {counted(count, 'cell')}."
        for mark, count in sorted(counts.items())
    ]
