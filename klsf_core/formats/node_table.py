"""Adds what a table of vertices says to a graph that was read from a table of edges."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from klsf_core.errors import InputError
from klsf_core.formats.tables.delimited import Row
from klsf_core.formats.tables.edge_layout import sample_columns
from klsf_core.formats.tables.positions import apply_positions, caption_place, find_axes
from klsf_core.problem.instance import Instance, build_instance, caption_vertices
from klsf_core.problem.limits import MAX_VERTICES, check_size
from klsf_core.words import counted


def with_node_table(instance: Instance, source: Iterator[Row]) -> Instance:
    """Return the instance with the table's names, its positions, and its vertices with no edge."""
    rows = list(islice(source, MAX_VERTICES + 2))
    check_size(vertices=len(rows) - 1)
    titles, *body = [cells for _, cells in rows] or [[""]]
    columns, vertices = sample_columns(titles, body), list(map(str, instance.vertices))
    ids = next((each for each in columns if each.counts.keys() >= set(vertices)), None)
    if not ids:
        note = "The table of vertices was not used, because it lacks some ends of the edges."
        return replace(instance, notes=(*instance.notes, note))
    if lone := sorted(ids.counts.keys() - set(vertices)):
        notes = (*instance.notes, f"Added {counted(len(lone), 'vertex')} with no edge.")
        instance = build_instance(
            vertices + lone, instance.labels, instance.edges, name=instance.name, notes=notes
        )
    if (place := caption_place(titles, ids.place)) is not None:
        names = zip(ids.cells, columns[place].cells, strict=True)
        instance = caption_vertices(instance, {vertex: name for vertex, name in names if name})
    if find_axes(titles):
        with suppress(InputError):  # the graph is still right without its map
            return apply_positions(instance, iter(rows))
    return instance
