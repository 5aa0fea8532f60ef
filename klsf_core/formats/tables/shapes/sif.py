"""Reads Cytoscape's SIF format: a vertex, a label, and then one or more other vertices.

A row with a single name is a vertex that has no edge.
"""

from klsf_core.errors import InputError
from klsf_core.formats.names import NamedEdges
from klsf_core.formats.tables.column_titles import names_columns
from klsf_core.formats.tables.shapes.shape import Columns, Fit, Guess, Shape
from klsf_core.formats.tables.table import Table
from klsf_core.problem.instance import Instance


def is_named_sif(name: str) -> bool:
    return "sif" in name.lower().split(".")[1:]


def guess(table: Table) -> Guess:
    rows = table.cells[table.start(3) :]
    wide = [cells for cells in rows if len(cells) >= 3]
    if not wide or names_columns(wide[0]) or any(len(cells) == 2 for cells in rows):
        return Guess(Fit.NO)
    if is_named_sif(table.name):
        return Guess(Fit.CLEAR)
    sources, labels = ({cells[at] for cells in wide} for at in (0, 1))
    targets = {cell for cells in wide for cell in cells[2:]}
    has_lone_vertex = any(len(cells) == 1 for cells in rows)
    has_labels_in_middle = sources & targets and not labels & (sources | targets)
    return Guess(Fit.CLEAR if has_lone_vertex and has_labels_in_middle else Fit.NO)


def read(table: Table, columns: Columns, header: bool | None) -> Instance:
    edges = NamedEdges()
    for number, cells in table.rows():
        u, *others = filter(None, cells) if any(cells) else [""]
        if not u or len(others) == 1:
            raise InputError(f"Line {number} needs one name, or a name, a label and more names.")
        edges.add_vertex(u)
        for v in others[1:]:
            edges.add(u, v, others[0])
    if not edges.edges:
        raise InputError("No row has a vertex, a label and another vertex, so there are no edges.")
    note = (
        "Read the file as SIF: each row has a vertex, a label, and the vertices at the other end."
    )
    return edges.instance(table.name, [note, *table.notes], table.as_written)


SHAPE = Shape("SIF: a vertex, a label, more vertices", (), guess, read)
