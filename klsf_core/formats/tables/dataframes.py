"""Builds instances from pandas DataFrames."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import pandas as pd

from klsf_core.errors import InputError
from klsf_core.formats.tables.delimited import Row
from klsf_core.formats.tables.positions import apply_positions
from klsf_core.formats.tables.shapes.best_shape import read_table
from klsf_core.formats.tables.table import Table
from klsf_core.formats.tables.workbook import cell_text
from klsf_core.problem.instance import Instance, build_instance, caption_vertices, place_vertices
from klsf_core.problem.label_colours import colour_labels
from klsf_core.problem.limits import check_size

_EDITED = ", edited"


def from_dataframe(
    frame: pd.DataFrame,
    *,
    columns: Sequence[str | int] | None = None,
    positions: pd.DataFrame | None = None,
    name: str = "table",
    shape: str | None = None,
    as_written: bool = False,
) -> Instance:
    """Make an instance from a pandas table of edges, or of the stops of lines.

    Loops, repeated edges, and rows that lack an end or a label are dropped.

    Parameters
    ----------
    frame
        The edges. Each row gives two vertices and a label. Other columns are ignored.
    columns
        The three columns that hold an edge's two ends and its label. Give each by its title, or
        by its number counted from 1. By default klsf finds them by their titles and values.
    positions
        A second table, of vertices and their x and y, or latitude and longitude.
    name
        The title of the instance.
    shape, as_written
        As for `read_instances`. With another shape, the table may list the stops of lines.

    Returns
    -------
    Instance
        The labelled graph. Its `notes` say what was dropped or assumed.

    Raises
    ------
    InputError
        If a table is not a DataFrame, is too large or has no usable row. Also if a column does
        not exist, or if it is unclear which columns to use.

    Examples
    --------
    >>> import pandas as pd
    >>> import klsf_core as klsf
    >>> frame = pd.DataFrame({"from": ["A", "B"], "to": ["B", "C"], "line": ["Bus", "Tram"]})
    >>> klsf.from_dataframe(frame).named_edges()
    [('A', 'B', 'Bus'), ('B', 'C', 'Tram')]
    """
    instance = read_table(Table(_rows(frame), name, as_written), shape, columns, header=True)
    return instance if positions is None else apply_positions(instance, _rows(positions))


def edited_instance(original: Instance, frame: pd.DataFrame) -> Instance:
    """Return the original instance with its edges replaced by those in the table.

    It keeps what the table can't show: vertices with no edge, captions, positions and colours.
    """
    title = original.name.removesuffix(_EDITED) + _EDITED
    edited = from_dataframe(frame, name=title, shape="edges", as_written=True)
    names = [str(name) for name in edited.vertices]
    listed = {str(original.vertices[vertex]) for vertex in original.edges[:, :2].flat}.union(names)
    names += [str(name) for name in original.vertices if str(name) not in listed]
    edited = build_instance(
        names, edited.labels, edited.edges, name=edited.name, notes=edited.notes
    )
    edited = caption_vertices(
        replace(edited, downward=original.downward),
        dict(zip(map(str, original.vertices), original.captions, strict=False)),
    )
    edited = colour_labels(edited, original.labels, original.colours)
    if original.positions is None:
        return edited
    places = dict(zip(map(str, original.vertices), original.positions.tolist(), strict=True))
    return place_vertices(edited, places, original.geographic) if places.keys() & names else edited


def _rows(frame: object) -> Iterator[Row]:
    if not isinstance(frame, pd.DataFrame):
        raise InputError(f"Expected a pandas DataFrame, not a {type(frame).__name__}.")
    check_size(edges=len(frame))
    yield 0, [str(title) for title in frame.columns]
    values = frame.astype(object).where(frame.notna(), None)
    for number, row in enumerate(values.itertuples(index=False, name=None), 1):
        if any(cells := [cell_text(value) for value in row]):
            yield number, cells
