"""Splits a cell that lists a line's stops, such as "Bay; Hill; Mill"."""

import re

from klsf_core.errors import quoted
from klsf_core.formats.tables.column_values import NUMBER

Separator = re.Pattern[str] | None

_SPACED_DASH = re.compile(r"\s[-–—]\s")
# In German, Dutch and the Nordic languages, a name may have a hyphen and a space before "and".
_UNEVEN_DASH = re.compile(r"\s[-–—]|[-–—]\s(?!(?:und|oder|u\.|en|of|og|och) )")
_STRONG = [*map(re.compile, (r"<?-+>|=>|[→↔>]", r"\|", ";", "\n", ",")), _SPACED_DASH]
WEAK = [*map(re.compile, ("/", "[-–—]", r"\s"))]  # names and dates also have these


def find_separator(cells: list[str]) -> Separator:
    """Return the first separator that most of the cells have, or None."""
    filled = [cell for cell in cells if cell and not NUMBER.fullmatch(cell)]
    for each in _STRONG + WEAK:
        if 2 * sum(map(bool, map(each.search, filled))) > len(filled):
            return each
    return None


def split_stops(cell: str, separator: Separator) -> list[str]:
    """Return the stops in a cell, without the brackets and quotes of a program's list."""
    is_list = cell[:1] + cell[-1:] == "[]"
    inner = cell[1:-1] if is_list else cell
    pieces = list(filter(None, map(str.strip, separator.split(inner) if separator else [inner])))
    if is_list:
        return [piece.strip("'\"") for piece in pieces]
    if len(pieces) > 1 and all(len(each) > 2 and each[0] == each[-1] in "'\"" for each in pieces):
        return [piece[1:-1] for piece in pieces]
    return pieces


class StopLists:
    """Splits the lists in one column, and mends the slips of someone who typed them by hand."""

    def __init__(self, sample: list[str], as_written: bool) -> None:
        self.notes: list[str] = []
        self._separator = find_separator(sample)
        if self._separator is _SPACED_DASH and not as_written:
            self._allow_uneven_spaces(sample)
        lists = [stops for cell in sample if (stops := split_stops(cell, self._separator))]
        # A full stop belongs to a name such as "Main St." if that also stands inside a list.
        self._inner = {stop for stops in lists for stop in stops[:-1]}
        ends = [stops[-1] for stops in lists if self._ends_sentence(stops[-1])]
        has_abbreviations = 2 * sum(stop.endswith(".") for stop in self._inner) > len(self._inner)
        self._are_sentences = 2 * len(ends) > len(lists) and not (as_written or has_abbreviations)
        if self._are_sentences:
            self.notes.append(f"Removed the full stop that ends a list, as in {quoted(ends[0])}.")

    def split(self, cell: str) -> list[str]:
        stops = split_stops(cell, self._separator)
        if self._are_sentences and stops and self._ends_sentence(stops[-1]):
            return split_stops(cell.removesuffix("."), self._separator)
        return stops

    def _ends_sentence(self, stop: str) -> bool:
        return stop.endswith(".") and stop not in self._inner

    def _allow_uneven_spaces(self, sample: list[str]) -> None:
        self._separator = _UNEVEN_DASH
        pieces = (piece for cell in sample for piece in _SPACED_DASH.split(cell))
        if example := next(filter(_UNEVEN_DASH.search, pieces), None):
            self.notes.append(f"Split {quoted(example)} at its hyphen, which has only one space.")
