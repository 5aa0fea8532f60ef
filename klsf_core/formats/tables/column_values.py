"""What a column's values say: whether it could be the label, and whether two could be the ends."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from klsf_core.formats.tables import column_titles as titles

NUMBER = re.compile(r"[-+]?[0-9]+([.,][0-9]+)?([eE][-+]?[0-9]+)?")
_DIRECTIONS = {"directed", "undirected", "mutual", "mixed", "->", "<-", "<->", "--"}
_LEAST_COUNTED_ROWS = 4  # fewer numbers in a row may well be labels
_MOST_FOR_ORDER = 20.0
_SHARE_WITH_LOOPS = 0.15  # of graphs


def shape_of(cell: str) -> str:
    """0 for any number, v0 for a code such as v12, and nothing for a word."""
    shape = "0" if NUMBER.fullmatch(cell) else re.sub("[0-9]+", "0", cell)
    return shape if "0" in shape else ""


@dataclass(frozen=True)
class Column:
    place: int
    title: str
    cells: Sequence[str]  # one for each row of a sample

    @cached_property
    def counts(self) -> Counter[str]:
        return Counter(filter(None, self.cells))

    @cached_property
    def is_whole_numbers(self) -> bool:
        return all(value.isdecimal() and len(value) < 16 for value in self.counts)

    @cached_property
    def shape(self) -> str:
        """What all its values look like, if they are numbers or codes."""
        shapes = set(map(shape_of, self.counts))
        return shapes.pop() if len(shapes) == 1 else ""

    @cached_property
    def decoy(self) -> str | None:
        """What it is instead, if it is unlikely to be a label."""
        title, values = titles.bare(self.title), self.counts
        if not values:
            return "empty"
        directions = sum(values[value] for value in values if value.lower() in _DIRECTIONS)
        if titles.DIRECTION.fullmatch(title) or 2 * directions > values.total():
            return "a direction"
        if titles.IDENTIFIER.fullmatch(title):
            return "an id"
        if titles.WEIGHT.fullmatch(title):
            return "a weight"
        if len(values) == 1 < len(self.cells):
            return "constant"
        if titles.holders(titles.LABEL, [self.title]):
            return None
        if self._counts_rows():
            return "an id"
        matches = [NUMBER.fullmatch(value) for value in values]
        return "a weight" if all(matches) and any(each and each[1] for each in matches) else None

    def _counts_rows(self) -> bool:
        """As in 1, 2, 3… or e1, e2, e3…"""
        first = re.fullmatch("([^0-9]*)([0-9]{1,9})", self.cells[0])
        if not first or len(self.cells) < _LEAST_COUNTED_ROWS:
            return False
        return all(cell == f"{first[1]}{at}" for at, cell in enumerate(self.cells, int(first[2])))


def label_among(columns: Sequence[Column]) -> list[Column]:
    """Those that could be the label, the likeliest first. With just one, there is no doubt."""
    filled = [each for each in columns if each.counts]
    for group in (
        [each for each in filled if not each.decoy],
        [each for each in filled if each.decoy == "constant" and _is_titled_label(each)],
        filled,
    ):
        if group:
            named = titles.holders(titles.LABEL, [each.title for each in group])
            if named and group is not filled:
                return [group[place] for place in named]
            return sorted(group, key=lambda each: len(each.counts))
    return []


def _is_titled_label(column: Column) -> bool:
    return bool(titles.holders(titles.LABEL, [column.title]))


def as_ends(a: Column, b: Column) -> float:
    """Evidence, roughly in nats, that these two hold the same vertices.

    Ends share their values, are seldom equal within a row, and are often in order. Small numbers
    are shared by chance, so a shared name counts double.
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
    low, high = np.array([(int(x), int(y)) for x, y in rows]).T
    if (low > high).all():
        low, high = high, low
    if not (low < high).all():
        return 0.0
    by_chance = np.searchsorted(np.sort(low), high).mean() / len(rows)
    return min(-len(rows) * math.log(by_chance), _MOST_FOR_ORDER)
