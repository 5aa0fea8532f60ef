"""Reads a square table with the vertices along both sides, and an edge's label in each cell."""

from collections import Counter

from klsf_core.errors import InputError, quoted
from klsf_core.formats.names import NamedEdges
from klsf_core.formats.tables.edge_layout import SAMPLE_ROWS
from klsf_core.formats.tables.shapes.shape import Columns, Fit, Guess, Shape
from klsf_core.formats.tables.table import Table
from klsf_core.problem.instance import Instance

_MARKS_OF_NO_EDGE = ("0", "0.0", "-", "–", "—", ".", "NA")


def _names_and_rows(table: Table) -> tuple[list[str], list[list[str]]]:
    """Return the names along the top, and the first rows under them."""
    header, *rows = table.cells[table.start(2) :] or [[]]
    has_corner = not header or header[0] not in {cells[0] for cells in rows}
    return header[has_corner:], rows


def _filled_cells(names: list[str], rows: list[list[str]]) -> dict[tuple[str, str], str]:
    pairs = ((cells[0], zip(names, cells[1:], strict=False)) for cells in rows)
    return {(u, v): cell for u, row in pairs for v, cell in row if cell}


def _no_edge(names: list[str], rows: list[list[str]]) -> set[str]:
    """Find what the table writes where there is no edge, apart from an empty cell."""
    cells = _filled_cells(names, rows[:200])
    diagonal = {cell for (u, v), cell in cells.items() if u == v}
    others = Counter(cell for (u, v), cell in cells.items() if u != v)
    if others.total() < len(rows[:200]) * (len(names) - 1):
        return set()  # it leaves such cells empty, so 0 may be a label
    return (diagonal or set(_MARKS_OF_NO_EDGE)) & others.keys()


def guess(table: Table) -> Guess:
    names, rows = _names_and_rows(table)
    sides = {cells[0] for cells in rows}
    is_square = len(rows) == len(names) or len(table.sample) == SAMPLE_ROWS
    # A matrix with a few misspelt names still fits, so that `read` can say which name is wrong.
    shared = len(sides & set(names))
    has_same_names = shared == len(sides) or shared >= max(3, 0.75 * len(sides))
    if len(names) < 2 or not is_square or len(sides) < len(rows) or not has_same_names:
        return Guess(Fit.NO)
    diagonal = {cell for (u, v), cell in _filled_cells(names, rows[:200]).items() if u == v}
    return Guess(Fit.CLEAR if len(diagonal) <= 1 else Fit.NO)


def read(table: Table, columns: Columns, header: bool | None) -> Instance:
    names, rows = _names_and_rows(table)
    no_edge, edges = _no_edge(names, rows), NamedEdges()
    for name in filter(None, names):
        edges.add_vertex(name)
    for number, (u, *cells) in table.rows(table.start(2) + 1):
        if u not in edges.vertices:
            raise InputError(
                f"Line {number} starts with {quoted(u)}, but no column has that name. "
                "An adjacency matrix has the same names along the top and down the side."
            )
        if any(cell and not "".join(names[at : at + 1]) for at, cell in enumerate(cells)):
            raise InputError(f"Line {number} has a cell in a column that has no name.")
        for v, label in zip(names, cells, strict=False):
            if label and label not in no_edge and u != v:
                edges.add(u, v, label)
    if not edges.edges:
        raise InputError("The adjacency matrix has no label in any cell, so it has no edges.")
    notes = ["Read the table as an adjacency matrix: each cell holds the label of an edge."]
    notes += [f"Took {quoted(mark)} to mean that there is no edge." for mark in sorted(no_edge)]
    return edges.instance(table.name, [*notes, *table.notes], table.as_written)


SHAPE = Shape("An adjacency matrix", (), guess, read)
