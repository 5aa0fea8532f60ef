"""Holds a table's rows, so that several readers can look at them before one reads them all."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice

from klsf_core.formats.tables.delimited import Row
from klsf_core.formats.tables.edge_layout import SAMPLE_ROWS
from klsf_core.formats.tables.missing_values import MissingValues


class Table:
    """The rows of a table. `sample` holds the first rows, and `rows()` gives all of them once.

    With `as_written`, no cell is taken for a missing value, and no name is merged or split.
    """

    def __init__(self, rows: Iterator[Row], name: str, as_written: bool = False) -> None:
        self.name, self.as_written = name, as_written
        first = list(islice(rows, SAMPLE_ROWS))
        if len(first) > 1 and all(len(cells) > 3 and not cells[-1] for _, cells in first):
            first, rows = list(_trimmed(first)), _trimmed(rows)
        _title_row_names(first)
        self._missing = MissingValues([cells for _, cells in first])
        self._rest: Iterator[Row] = chain(first, rows)
        if not as_written:
            self._rest = self._missing.emptied(self._rest)
        self._seen: list[Row] = []
        self.sample = self.first(SAMPLE_ROWS)
        self.cells = [cells for _, cells in self.sample]

    def first(self, count: int) -> list[Row]:
        """Return the first `count` rows. They stay available to `rows()`."""
        self._seen += islice(self._rest, max(count - len(self._seen), 0))
        return self._seen[:count]

    def rows(self, start: int = 0) -> Iterator[Row]:
        """Go through the rows from the index `start` to the end."""
        return chain(self._seen[start:], self._rest)

    def start(self, least_cells: int) -> int:
        """Return the index of the first row with this many filled cells, or 0 if there is none."""
        counts = (sum(map(bool, cells)) for cells in self.cells)
        return next((at for at, count in enumerate(counts) if count >= least_cells), 0)

    @property
    def notes(self) -> list[str]:
        """The notes about the cells that were taken for missing values, so far."""
        return self._missing.notes


def _trimmed(rows: Iterable[Row]) -> Iterator[Row]:
    """Remove the empty cell that a separator at the end of each line makes."""
    return ((number, cells if cells[-1] else cells[:-1]) for number, cells in rows)


def _title_row_names(rows: list[Row]) -> None:
    """Give the title "index" to a first column that only names the rows.

    R leaves this title out, so that its header is one cell short. pandas leaves it empty.
    """
    if len(rows) < 3:
        return
    header, body = rows[0][1], [cells for _, cells in rows[1:]]
    names = {cells[0] for cells in body}
    if len(names) < len(body) or min(map(len, body)) < 4:
        return
    is_short = all(len(cells) == len(header) + 1 for cells in body)
    if is_short and all(header) and not any(set(header) & set(cells[1:]) for cells in body):
        header.insert(0, "index")
    elif not header[0] and all(name.isdecimal() for name in names):
        header[0] = "index"
