"""Lists the ways in which a file could be read, so that the user can choose one."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

import networkx as nx

from klsf_core.errors import InputError
from klsf_core.formats.networks import edge_attributes
from klsf_core.formats.reading import best_sheet, raw_content
from klsf_core.formats.tables.delimited import Row
from klsf_core.formats.tables.edge_layout import SAMPLE_ROWS
from klsf_core.formats.tables.shapes.best_shape import guesses
from klsf_core.formats.tables.shapes.shape import Guess
from klsf_core.formats.tables.table import Table
from klsf_core.formats.tables.workbook import Workbook

_SHOWN_ROWS = 5


class TableChoices(NamedTuple):
    """The start of a table, with klsf's best guess at its shape, its columns and its header."""

    rows: list[list[str]]  # the first few rows, with the header
    width: int  # the number of columns, which later rows may need
    guesses: dict[str, Guess]  # for each shape, with the best fit first
    sheets: list[str]  # all the sheets, if the table is in a workbook
    sheet: str | None


def choices_for(data: bytes, name: str = "", sheet: str | None = None) -> TableChoices | list[str]:
    """Return what the user can choose for this file, or for one sheet of it.

    A table gives its shapes and columns, and a graph file gives its edge attributes. The list is
    empty if there is nothing to choose.
    """
    with suppress(InputError):
        content, sheets = raw_content(data, name), []
        if isinstance(content, nx.Graph):
            return edge_attributes(content)
        if isinstance(content, Workbook):
            sheets, sheet = content.sheets, sheet or best_sheet(content)
            content = content.rows(sheet)
        if isinstance(content, Iterator):
            sample: list[Row] = []
            with suppress(InputError):  # the rows before a fault still show the columns
                sample.extend(islice(content, SAMPLE_ROWS))
            table = Table(iter(sample), name)
            if (width := max(map(len, table.cells), default=0)) > 1 or len(sheets) > 1:
                rows = table.cells[table.start(2) :][:_SHOWN_ROWS]
                return TableChoices(rows, width, guesses(table), sheets, sheet)
    return []
