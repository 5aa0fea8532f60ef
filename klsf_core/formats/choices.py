"""Lists the ways in which a file could be read, so that the user can choose one."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

import networkx as nx

from klsf_core.errors import InputError
from klsf_core.formats.networks import edge_attributes
from klsf_core.formats.reading import raw_content
from klsf_core.formats.tables.delimited import Row
from klsf_core.formats.tables.layout import SAMPLE_ROWS, find_layout

_SHOWN_ROWS = 5


class TableChoices(NamedTuple):
    """The start of a table, with klsf's best guess at its columns and its header."""

    rows: list[list[str]]  # the first few rows, with the header
    columns: tuple[int, ...]  # the two ends and the label, counted from 1
    header: bool


def choices_for(data: bytes) -> TableChoices | list[str]:
    """Return what the user can choose for this file.

    A table gives its columns, and a graph file gives its edge attributes. The list is empty if
    there is nothing to choose.
    """
    with suppress(InputError):
        content = raw_content(data)
        if isinstance(content, nx.Graph):
            return edge_attributes(content)
        if isinstance(content, Iterator):
            sample: list[Row] = []
            with suppress(InputError):  # the rows before a fault still show the columns
                sample.extend(islice(content, SAMPLE_ROWS))
            layout = find_layout(sample, None, None)
            start = layout.first_row - bool(layout.header)
            rows = [cells for _, cells in sample[start : start + _SHOWN_ROWS]]
            return TableChoices(rows, tuple(at + 1 for at in layout.columns), bool(layout.header))
    return []
