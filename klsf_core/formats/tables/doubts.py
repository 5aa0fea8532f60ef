"""Notices a table that is probably not a graph, such as a to-do list or a table of positions."""

from klsf_core.errors import quoted
from klsf_core.formats.input_notes import DOUBT
from klsf_core.formats.tables import column_titles as titles
from klsf_core.formats.tables.edge_layout import TITLE_ROWS, ColumnsNeeded
from klsf_core.formats.tables.positions import find_axes
from klsf_core.formats.tables.shapes.shape import Fit, Guess
from klsf_core.formats.tables.table import Table
from klsf_core.problem.instance import Instance


class PositionsGiven(ColumnsNeeded):
    """A table of positions was given in place of a graph."""


def refuse_non_graph(table: Table) -> None:
    """Raise an error if the titles show that the table has no edges."""
    top, *rows = table.cells[table.start(2) :]
    if not rows and sum(map(titles.is_known, top)) >= min(len(top), 3) > 1:
        raise ColumnsNeeded("The table has only its header. There are no rows under it.")
    axes = find_axes(top, rows[0] if rows else ())
    if not axes or _has_graph_titles(top):
        return
    # Whole numbers under x and y may well be the two ends of an edge.
    has_fractions = any(
        not cell.isdecimal() for cells in rows for cell in cells[axes[0] : axes[0] + 1]
    )
    is_place_and_axes = len(top) <= 4 or bool(titles.holders(titles.STOP, top))
    has_one_row_each = any(len({*column}) == len(rows) for column in zip(*rows, strict=False))
    if (axes[2] or has_fractions) and is_place_and_axes and has_one_row_each:
        x, y = (quoted(top[at]) for at in sorted(axes[:2]))
        raise PositionsGiven(
            f"This table holds positions, under {x} and {y}. It has no edges, so it is not a graph."
        )


def doubt_notes(table: Table, guess: Guess, instance: Instance) -> list[str]:
    """Return a note if no titles say that the table is a graph, and it does not look like one."""
    if any(map(_has_graph_titles, table.cells[:TITLE_ROWS])):
        return []
    if symbol := next((name for name in instance.labels if name in ("=", "+=", ":=")), None):
        reason = f"One of its labels is {quoted(symbol)}, as in a program."
    elif guess.fit < Fit.LIKELY:
        reason = "The two columns that were read as the ends have no name in common."
    elif not guess.columns:  # an adjacency matrix or SIF, which nothing else looks like
        return []
    elif instance.m < instance.n - 1:
        reason = "It has too few edges to connect its vertices."
    elif 4 * sum(len(cells) < 3 for cells in table.cells) > len(table.cells) > instance.m:
        reason = "Many of its lines are too short to be an edge."
    else:
        return []
    return [f"{DOUBT} {reason}"]


def _has_graph_titles(cells: list[str]) -> bool:
    has_stops = titles.holders(titles.STOP, cells) or any(map(titles.names_stops, cells))
    return titles.names_ends(cells) or bool(has_stops and titles.holders(titles.LINE, cells))
