"""Builds an instance from a table that has one row for each edge."""

from array import array
from collections.abc import Iterator, Sequence
from itertools import chain, islice

from klsf_core.errors import InputError
from klsf_core.formats.input_notes import with_input_notes
from klsf_core.formats.tables.delimited import Row
from klsf_core.formats.tables.layout import SAMPLE_ROWS, ColumnsNeeded, find_layout
from klsf_core.problem.instance import Instance, build_instance
from klsf_core.problem.limits import check_size
from klsf_core.words import counted, listed

HEADER = ("source", "target", "label")


def read_table(
    rows: Iterator[Row],
    name: str,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
) -> Instance:
    """Build an instance from rows of cells.

    Raises ColumnsNeeded if the user must say which columns to use, or whether there is a header.
    """
    sample = list(islice(rows, SAMPLE_ROWS))
    layout = find_layout(sample, columns, header)
    if layout.doubt:
        raise ColumnsNeeded(layout.doubt)
    u_at, v_at, label_at = layout.columns
    needed = max(layout.columns) + 1
    width = max(len(layout.header or sample[layout.first_row][1]), needed)
    too_wide = array("i")
    vertices: dict[str, int] = {}
    labels: dict[str, int] = {}
    edges, incomplete, repeated_headers = array("i"), array("i"), 0
    for count, (number, cells) in enumerate(chain(sample[layout.first_row :], rows)):
        if not count % 4096:
            check_size(len(vertices), len(labels), count)
        if len(cells) > width and any(cells[width:]):
            if columns is None:
                raise ColumnsNeeded(
                    f"Line {number} has {len(cells)} cells, but the table has {width} columns. "
                    "If a name contains the separator, such as a comma, it must be in quotes."
                )
            too_wide.append(number)
        if cells == layout.header:
            repeated_headers += 1
        elif len(cells) < needed or not (cells[u_at] and cells[v_at] and cells[label_at]):
            incomplete.append(number)
        else:
            edges.append(vertices.setdefault(cells[u_at], len(vertices)))
            edges.append(vertices.setdefault(cells[v_at], len(vertices)))
            edges.append(labels.setdefault(cells[label_at], len(labels)))
    if not edges:
        raise InputError("The table has no complete row, so the graph has no edges.")
    notes = list(layout.notes)
    if len(incomplete) == 1:
        notes.append(f"Dropped 1 row with an empty cell: line {incomplete[0]}.")
    elif incomplete:
        lines = listed(incomplete, 10)
        notes.append(f"Dropped {len(incomplete):,} rows with an empty cell: lines {lines}.")
    if len(too_wide) == 1:
        notes.append(f"Ignored the extra cells in line {too_wide[0]}.")
    elif too_wide:
        notes.append(f"Ignored the extra cells in lines {listed(too_wide, 10)}.")
    if repeated_headers:
        notes.append(f"Skipped {counted(repeated_headers, 'repeated header')}.")
    return with_input_notes(
        build_instance(list(vertices), list(labels), edges, name=name, notes=notes)
    )
