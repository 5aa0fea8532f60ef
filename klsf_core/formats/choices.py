"""The ways in which a file could be read, for a picker."""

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
    rows: list[list[str]]  # the first few, from the header on
    columns: tuple[int, ...]  # the best guess, counted from 1
    header: bool


def choices_for(data: bytes) -> TableChoices | list[str]:
    """For a graph file, its edge attributes. An empty list where there is nothing to choose."""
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
