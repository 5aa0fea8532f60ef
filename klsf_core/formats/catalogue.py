"""Declares each file format: its title, its suffix, its writer, and what it can't hold.

A file is read by its content, not by its suffix, and several formats share one reader. So only
the formats that networkx parses name a parser here. `reading` chooses the reader for the others.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from klsf_core.formats import graph_files
from klsf_core.formats.edge_list import write_edge_list
from klsf_core.formats.instance_json import write_json
from klsf_core.formats.matrix import check_fits_matrix, write_matrix
from klsf_core.formats.tables import delimited, workbook
from klsf_core.formats.tables.shapes.edges import edge_rows
from klsf_core.problem.instance import Instance, Name

Parser = Callable[[str], Any]  # turns a file's text into a networkx graph


@dataclass(frozen=True)
class Format:
    """A file format that klsf writes and reads back."""

    title: str
    suffix: str
    write: Callable[[Instance], bytes]
    parse: Parser | None = None
    # For people to read. `write` adds no columns, because programs may expect exactly three.
    write_with_captions: Callable[[Instance], bytes] | None = None

    # What the file leaves out. The graph is still saved, and the user is told.
    holds_k: bool = True
    holds_positions: bool = True
    holds_captions: bool = True
    lists_only_edges: bool = False  # so it loses the vertices and labels that no edge uses
    tidies_names: bool = False  # reading changes unusual spaces and accents in names
    numbers_from: int | None = None  # the first number, if numbers replace the names

    # What the file can't hold at all. Such a graph is refused.
    needs_printable_names: bool = False  # no name may be blank or hold a control character
    forbidden_names: tuple[str, ...] = ()
    bytes_per_edge: int = 0  # a rough size, given where the file could pass the size limit
    check: Callable[[Instance], None] | None = None  # raises InputError for any other reason


def _table_format(
    title: str,
    suffix: str,
    write_rows: Callable[[list[Sequence[Name]]], bytes],
    bytes_per_edge: int = 0,
) -> Format:
    """Declare a format that has a header, and then one row for each edge."""
    return Format(
        title,
        suffix,
        lambda instance: write_rows(edge_rows(instance)),
        write_with_captions=lambda instance: write_rows(edge_rows(instance, with_captions=True)),
        holds_captions=False,
        holds_k=False,
        holds_positions=False,
        lists_only_edges=True,
        tidies_names=True,
        needs_printable_names=True,
        bytes_per_edge=bytes_per_edge,
    )


FORMATS = {
    "json": Format("klsf JSON", ".json", write_json),
    "csv": _table_format("CSV", ".csv", delimited.write_rows),
    "tsv": _table_format("TSV", ".tsv", partial(delimited.write_rows, delimiter="\t")),
    "xlsx": _table_format("Excel", ".xlsx", workbook.write_rows, bytes_per_edge=200),
    "graphml": Format(
        "GraphML",
        ".graphml",
        graph_files.write_graphml,
        graph_files.parse_graphml,
        needs_printable_names=True,
        bytes_per_edge=110,
    ),
    "gml": Format(
        "GML",
        ".gml",
        graph_files.write_gml,
        graph_files.parse_gml,
        needs_printable_names=True,
        forbidden_names=("()", "[]"),  # networkx reads these back as empty collections
        bytes_per_edge=100,
    ),
    "matrix": Format(
        "Label matrix",
        ".txt",
        write_matrix,
        holds_k=False,
        holds_positions=False,
        holds_captions=False,
        numbers_from=0,
        check=check_fits_matrix,
    ),
    "edges": Format(
        "n m ℓ k edge list",
        ".edges",
        write_edge_list,
        holds_positions=False,
        holds_captions=False,
        numbers_from=1,
    ),
}

# The parsers of the formats above, and of two formats that klsf reads but does not write.
PARSERS: dict[str, Parser] = {
    **{name: each.parse for name, each in FORMATS.items() if each.parse},
    "gexf": graph_files.parse_gexf,
    "edgelist": graph_files.parse_edgelist,
}
