"""Chooses the shape that fits a table best, and asks the user if that is not clear."""

from dataclasses import replace

from klsf_core.errors import InputError, quoted
from klsf_core.formats.gtfs_files import refuse_lone_table
from klsf_core.formats.tables.doubts import doubt_notes, refuse_non_graph
from klsf_core.formats.tables.edge_layout import ColumnsNeeded
from klsf_core.formats.tables.shapes import adjacency, edges, lines, sif, stops
from klsf_core.formats.tables.shapes.shape import Columns, Fit, Guess
from klsf_core.formats.tables.table import Table
from klsf_core.problem.instance import Instance
from klsf_core.words import listed

# Among shapes that fit equally well, the earlier one is chosen.
SHAPES = {
    "edges": edges.SHAPE,
    "adjacency": adjacency.SHAPE,
    "sif": sif.SHAPE,
    "stops": stops.SHAPE,
    "lines": lines.SHAPE,
}


def guesses(table: Table) -> dict[str, Guess]:
    """Return each shape's guess at the table, with the best fit first."""
    found = {name: shape.guess(table) for name, shape in SHAPES.items()}
    return dict(sorted(found.items(), key=lambda each: -each[1].fit))


def has_clear_shape(table: Table) -> bool:
    """Say whether a table clearly has one of the shapes that are not rows of edges."""
    return any(guess.fit == Fit.CLEAR and name != "edges" for name, guess in guesses(table).items())


def read_table(
    table: Table, shape: str | None = None, columns: Columns = None, header: bool | None = None
) -> Instance:
    """Build an instance from a table. `shape`, `columns` and `header` are the user's choices.

    Raises ColumnsNeeded if the user must choose.
    """
    if shape is not None and shape not in SHAPES:
        raise InputError(f"There is no shape {quoted(shape)}. The shapes are {listed([*SHAPES])}.")
    if shape or columns is not None or not table.cells:
        return SHAPES[shape if shape and table.cells else "edges"].read(table, columns, header)
    refuse_lone_table(table.cells[0])
    found = guesses(table)
    best, *others = [name for name, guess in found.items() if guess.fit] or ["edges"]
    if header is not False and (best != "stops" or len(table.cells) == 1):
        refuse_non_graph(table)
    rivals = [name for name in others if name != "edges"]
    # Most tables hold edges, so only that shape is taken without a clear fit.
    is_contested = best != "edges" or any(found[name].fit == found[best].fit for name in rivals)
    if found[best].fit < Fit.CLEAR and is_contested:
        likely = " or ".join(f"“{SHAPES[name].title}”" for name in (best, *others))
        raise ColumnsNeeded(f"The shape of this table is unclear. It could be {likely}.")
    instance = SHAPES[best].read(table, None, header)
    notes = [f"This table could also have the shape “{SHAPES[name].title}”." for name in rivals]
    notes += doubt_notes(table, found[best], instance)
    return replace(instance, notes=(*instance.notes, *notes))
