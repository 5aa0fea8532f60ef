"""Judges from their values whether a column could be the label, or two could be the ends."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from klsf_core.errors import quoted
from klsf_core.formats.tables import column_titles as titles
from klsf_core.words import listed

NUMBER = re.compile(r"[-+]?[0-9]+([.,][0-9]+)?([eE][-+]?[0-9]+)?")
WHOLE_WITH_POINT = re.compile(r"(-?[0-9]+)\.0+")
_TIME = re.compile(
    r"(1[5-9]|20)[0-9]{2}([-/][0-9]{1,2}([-/][0-9]{1,2}([ T].*)?)?)?"  # a year, or a date
    r"|[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{4}( .*)?|[0-9]{1,2}(:[0-9]{2}){1,2}"
)
_DIRECTIONS = {"directed", "undirected", "mutual", "mixed", "->", "<-", "<->", "--"}
_LEAST_COUNTED_ROWS = 4  # a shorter run such as 1, 2, 3 may well be labels
_MOST_FOR_ORDER = 20.0
_SHARE_WITH_LOOPS = 0.15  # the assumed share of graphs that have a loop


def shape_of(cell: str) -> str:
    """Return the pattern of a cell: "0" for a number, "v0" for a code like v12, "" for a word."""
    shape = "0" if NUMBER.fullmatch(cell) else re.sub("[0-9]+", "0", cell)
    return shape if "0" in shape else ""


@dataclass(frozen=True)
class Column:
    """One column of a table: its index, its title and a sample of its cells."""

    place: int
    title: str
    cells: Sequence[str]  # one for each row of a sample

    @property
    def name(self) -> str:
        """What a message calls this column."""
        return quoted(self.title) if self.title else f"column {self.place + 1}"

    @cached_property
    def is_time(self) -> bool:
        """Whether every value could be a year, a date or a time of day."""
        return all(map(_TIME.fullmatch, self.counts))

    @cached_property
    def counts(self) -> Counter[str]:
        return Counter(filter(None, self.cells))

    @cached_property
    def is_whole_numbers(self) -> bool:
        return all(value.isdecimal() and len(value) < 16 for value in self.counts)

    @cached_property
    def shape(self) -> str:
        """Return the pattern that all the values share, or "" if there is none."""
        shapes = set(map(shape_of, self.counts))
        return shapes.pop() if len(shapes) == 1 else ""

    @cached_property
    def other_role(self) -> str | None:
        """Return what the column seems to be, such as a weight, or None if it may be the label."""
        title, values = titles.bare(self.title), self.counts
        if not values:
            return "empty"
        if titles.DIRECTION.fullmatch(title) or all(each.lower() in _DIRECTIONS for each in values):
            return "a direction"
        if titles.IDENTIFIER.fullmatch(title):
            return "an id"
        if titles.WEIGHT.fullmatch(title):
            return "a weight"
        if len(values) == 1 < len(self.cells):
            return "constant"
        if titles.holders(titles.LABEL, [self.title]):
            return None
        if self.is_time and titles.holders(titles.SOURCE + titles.TARGET, [self.title]):
            return "a time"
        if self._counts_rows():
            return "an id"
        matches = [NUMBER.fullmatch(value) for value in values]
        return "a weight" if all(matches) and any(each and each[1] for each in matches) else None

    def _counts_rows(self) -> bool:
        """Say whether the cells count the rows, as in 1, 2, 3 or e1, e2, e3."""
        first = re.fullmatch("([^0-9]*)([0-9]{1,9})", self.cells[0])
        if not first or len(self.cells) < _LEAST_COUNTED_ROWS:
            return False
        return all(cell == f"{first[1]}{at}" for at, cell in enumerate(self.cells, int(first[2])))


def distinct_rows(columns: Sequence[Column]) -> int:
    """Count the different rows that these columns have."""
    return len(set(zip(*(each.cells for each in columns), strict=True)))


def mostly_repeat(columns: Sequence[Column]) -> bool:
    """Say whether at least half of the rows only repeat an earlier row, in these columns."""
    return 0 < 2 * distinct_rows(columns) <= len(columns[0].cells)


def label_candidates(columns: Sequence[Column]) -> list[Column]:
    """List the columns that could be the label, with the most likely one first."""
    filled = [each for each in columns if each.counts]
    for group in (
        [each for each in filled if not each.other_role],
        [each for each in filled if each.other_role == "constant" and _is_titled_label(each)],
        filled,
    ):
        if group:
            named = titles.holders(titles.LABEL, [each.title for each in group])
            if named and group is not filled:
                return [group[place] for place in named]
            return sorted(group, key=lambda each: len(each.counts))
    return []


def other_labels_note(label: Column, columns: Sequence[Column]) -> list[str]:
    """Return a note that names the other columns which could be the label, if there are any."""
    is_plainly_titled = titles.bare(label.title) == "label"
    others = [
        each.name
        for each in columns
        if each is not label
        and not (each.other_role or each.is_time)
        and (_is_titled_label(each) or len(each.counts) < each.counts.total())
        and (_is_titled_label(each) or not is_plainly_titled)
    ]
    note = f"The label is {label.name}. These could be the label instead: {listed(others, 4)}."
    return [note] if others else []


def _is_titled_label(column: Column) -> bool:
    return bool(titles.holders(titles.LABEL, [column.title]))


def score_as_ends(a: Column, b: Column) -> float:
    """Score how likely two columns are to hold the two ends of the edges.

    The score is roughly a natural logarithm of the odds. Ends share their values, are rarely equal
    within a row, and often have the smaller number first. Small numbers are shared by chance, so a
    shared name counts twice as much as a shared number.
    """
    shared = a.counts.keys() & b.counts.keys()
    if not shared:
        return -(len(a.counts) + len(b.counts)) / 2
    numeric = a.is_whole_numbers and b.is_whole_numbers
    score = (1 if numeric else 2) * len(shared) - len(a.counts.keys() ^ b.counts.keys()) / 2
    rows = [(x, y) for x, y in zip(a.cells, b.cells, strict=True) if x and y]
    if not rows:
        return score
    expected = sum(a.counts[value] * b.counts[value] for value in shared) / len(rows)
    if any(x == y for x, y in rows):
        return score + math.log(_SHARE_WITH_LOOPS)
    return score + min(expected, len(shared)) + (_for_order(rows) if numeric else 0)


def _for_order(rows: list[tuple[str, str]]) -> float:
    """Return a bonus if the same column holds the smaller number in every row."""
    low, high = np.array([(int(x), int(y)) for x, y in rows]).T
    if (low > high).all():
        low, high = high, low
    if not (low < high).all():
        return 0.0
    by_chance = np.searchsorted(np.sort(low), high).mean() / len(rows)
    return min(-len(rows) * math.log(by_chance), _MOST_FOR_ORDER)
