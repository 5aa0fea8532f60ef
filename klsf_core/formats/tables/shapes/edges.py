"""Builds an instance from a table that has one row for each edge."""

from array import array
from collections.abc import Sequence

from klsf_core.errors import InputError
from klsf_core.formats.names import mended_instance
from klsf_core.formats.tables.column_titles import bare, names_ends
from klsf_core.formats.tables.column_values import mostly_repeat
from klsf_core.formats.tables.edge_layout import ColumnsNeeded, Layout, find_layout, sample_columns
from klsf_core.formats.tables.shapes.shape import Columns, Fit, Guess, Shape
from klsf_core.formats.tables.table import Table
from klsf_core.problem.instance import Instance, Name, caption_vertices
from klsf_core.problem.limits import check_size
from klsf_core.words import counted, listed

HEADER = ("source", "target", "label")
CAPTIONED_HEADER = (*HEADER, "name_of_source", "name_of_target")
OWN_HEADERS = (HEADER, CAPTIONED_HEADER)


def edge_rows(instance: Instance, with_captions: bool = False) -> list[Sequence[Name]]:
    """Return a header and a row for each edge. Captions, if any, go into two more columns."""
    edges, captions = instance.named_edges(), instance.captions
    if not (with_captions and captions):
        return [HEADER, *edges]
    ends = zip(edges, instance.edges[:, :2].tolist(), strict=True)
    return [CAPTIONED_HEADER, *((*edge, captions[u], captions[v]) for edge, (u, v) in ends)]


def _captioned_columns(titles: list[str] | None) -> tuple[int, ...]:
    """Return where the five columns of a table with captions are, or nothing if one is missing."""
    found, wanted = list(map(bare, titles or ())), list(map(bare, CAPTIONED_HEADER))
    return tuple(map(found.index, wanted)) if set(wanted) <= set(found) else ()


def _layout(table: Table, columns: Columns, header: bool | None) -> Layout:
    """Find the layout. In our own tables, the captions must not be taken for ends or labels."""
    if columns is None and header is not False and table.cells[:1] == [list(CAPTIONED_HEADER)]:
        return Layout(1, table.cells[0], (0, 1, 2), [], None)
    return find_layout(table.sample, columns, header)


def guess(table: Table) -> Guess:
    try:
        layout = _layout(table, None, None)
    except InputError:
        return Guess(Fit.NO, (1, 2, 3))
    rows = table.cells[layout.first_row :]
    u, v = ({cells[at] for cells in rows if at < len(cells)} - {""} for at in layout.columns[:2])
    if names_ends(layout.header or []):
        # Ends that repeat may be a line's terminals, so another shape may fit better.
        columns = sample_columns(layout.header or [], rows)
        fit = Fit.LIKELY if mostly_repeat([columns[at] for at in layout.columns]) else Fit.CLEAR
    else:
        fit = Fit.LIKELY if u & v and not layout.doubt else Fit.POSSIBLE
    return Guess(fit, tuple(at + 1 for at in layout.columns), bool(layout.header))


def read(table: Table, columns: Columns, header: bool | None) -> Instance:
    sample = table.sample
    layout = _layout(table, columns, header)
    if layout.doubt:
        raise ColumnsNeeded(layout.doubt)
    u_at, v_at, label_at = layout.columns
    needed = max(layout.columns) + 1
    width = max(len(layout.header or sample[layout.first_row][1]), needed)
    too_wide = array("i")
    vertices: dict[str, int] = {}
    labels: dict[str, int] = {}
    captions: dict[str, str] = {}
    own = _captioned_columns(layout.header)
    caption_columns = list(zip(own[:2], own[3:], strict=True)) if own[:2] == (u_at, v_at) else []
    edges, incomplete, repeated_headers = array("i"), array("i"), 0
    for count, (number, cells) in enumerate(table.rows(layout.first_row)):
        if not count % 4096:
            check_size(len(vertices), len(labels), count)
        if len(cells) > width and any(cells[width:]):
            too_wide.append(number)
            if not any(cells[:width]):  # only stray cells, beside the table
                continue
            if columns is None:
                raise ColumnsNeeded(
                    f"Line {number} has {len(cells)} cells, but the table has {width} columns. "
                    "If a name contains the separator, such as a comma, it must be in quotes."
                )
        if cells == layout.header:
            repeated_headers += 1
        elif len(cells) < needed or not (cells[u_at] and cells[v_at] and cells[label_at]):
            incomplete.append(number)
        else:
            edges.append(vertices.setdefault(cells[u_at], len(vertices)))
            edges.append(vertices.setdefault(cells[v_at], len(vertices)))
            edges.append(labels.setdefault(cells[label_at], len(labels)))
            for end_at, caption_at in caption_columns:
                if caption_at < len(cells) and cells[caption_at]:
                    captions[cells[end_at]] = cells[caption_at]
    if not edges:
        raise InputError("The table has no complete row, so the graph has no edges.")
    notes = [*layout.notes, *table.notes]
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
    instance = mended_instance(
        list(vertices), list(labels), edges, table.name, notes, table.as_written
    )
    return caption_vertices(instance, captions)


SHAPE = Shape("One row for each edge", ("One end", "The other end", "Label"), guess, read)
