"""Reads a file in any format."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import networkx as nx

from klsf_core.errors import InputError
from klsf_core.formats import graph_files
from klsf_core.formats.archives import ZIP, unpacked
from klsf_core.formats.instance_json import from_document, parse_json
from klsf_core.formats.matrix_or_edge_list import read_numbered
from klsf_core.formats.networks import from_file_graph
from klsf_core.formats.recognition import Kind, kind_of, refuse_binary, without_opening_comments
from klsf_core.formats.tables import delimited, workbook
from klsf_core.formats.tables.edges import read_table
from klsf_core.formats.tables.positions import apply_positions
from klsf_core.formats.text import Text
from klsf_core.problem.instance import Instance
from klsf_core.problem.limits import MAX_BYTES, check_bytes

FilePath = str | os.PathLike[str]
Columns = Sequence[str | int] | None

_PARSERS = {
    "graphml": graph_files.parse_graphml,
    "gexf": graph_files.parse_gexf,
    "gml": graph_files.parse_gml,
    "edgelist": graph_files.parse_edgelist,
}


def read_instances(
    path: FilePath,
    *,
    columns: Columns = None,
    header: bool | None = None,
    label: str | None = None,
    positions: FilePath | None = None,
) -> list[Instance]:
    """Every graph in a file. Each one's `notes` say what was dropped or assumed.

    For a table, `columns` gives the two ends and the label, by title or by number from 1, and
    `header` says whether it has a header row. For other graph files, `label` names the edge
    attribute. `positions` is a table of vertex positions.
    """
    instances = parse_instances(read_bytes(path), Path(path).name, columns, header, label)
    if positions is None:
        return instances
    places = read_bytes(positions)
    return [with_positions(instance, places) for instance in instances]


def read_bytes(path: FilePath) -> bytes:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Expected the path of a file, not a {type(path).__name__}.")
    try:
        with open(path, "rb") as file:
            size = os.fstat(file.fileno()).st_size
            check_bytes(size)
            return file.read() if size else file.read(MAX_BYTES + 1)  # a pipe has no size
    except OSError as error:
        raise InputError(f"Can't read {os.fspath(path)}: {error.strerror}.") from None


def parse_instances(
    data: bytes,
    name: str,
    columns: Columns = None,
    header: bool | None = None,
    label: str | None = None,
) -> list[Instance]:
    data, notes = _opened(data), list[str]()
    if data.startswith(ZIP):
        instances = [read_table(workbook.read_rows(data, notes), name, columns, header)]
    else:
        text = Text(data)
        notes = text.notes
        instances = _parse_text(text, name, columns, header, label)
    return [replace(each, notes=(*notes, *each.notes)) for each in instances]


def with_positions(instance: Instance, data: bytes) -> Instance:
    data = _opened(data)
    rows = workbook.read_rows(data, []) if data.startswith(ZIP) else delimited.read_rows(Text(data))
    return apply_positions(instance, rows)


def raw_content(data: bytes) -> Any:
    """Before any choice is made: rows, a networkx graph, or one of our own documents."""
    data = _opened(data)
    if data.startswith(ZIP):
        return workbook.read_rows(data, [])
    text = Text(data)
    return delimited.read_rows(text) if (kind := kind_of(text)) == "rows" else _parsed(text, kind)


def _opened(data: bytes) -> bytes:
    data = unpacked(data)
    refuse_binary(data)
    return data


def _parse_text(
    text: Text, name: str, columns: Columns, header: bool | None, label: str | None
) -> list[Instance]:
    if (kind := kind_of(text)) != "rows":
        content = _parsed(text, kind)
        if isinstance(content, nx.Graph):
            return [from_file_graph(content, label, name)]
        return [from_document(content, name)]
    if columns is None and header is None and (numbered := read_numbered(text, name)):
        return numbered
    return [read_table(delimited.read_rows(text), name, columns, header)]


def _parsed(text: Text, kind: Kind) -> Any:
    if kind != "json":
        return _PARSERS[kind](text.read())
    document = parse_json(without_opening_comments(text.read()))
    if graph_files.is_node_link(document):
        return graph_files.parse_node_link(document)
    if not isinstance(document, dict) or "format" not in document:
        raise InputError(
            "This JSON is not a klsf-instance file: it names no format. Nor is it node-link JSON, "
            'which has "nodes" and "links". Save its edges as rows of u, v and label.'
        )
    return document
