"""Reads a file in any format, by choosing the reader that fits its content."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import networkx as nx

from klsf_core.errors import InputError
from klsf_core.formats import graph_files
from klsf_core.formats.archives import ZIP, unpacked
from klsf_core.formats.catalogue import PARSERS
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


def read_instances(
    path: FilePath,
    *,
    columns: Columns = None,
    header: bool | None = None,
    label: str | None = None,
    positions: FilePath | None = None,
) -> list[Instance]:
    """Read every graph in a file.

    The format is recognised from the content, whatever the file's name. klsf reads its own JSON,
    CSV, TSV, xlsx, GraphML, GEXF, GML, node-link JSON, label matrices and edge lists.

    Parameters
    ----------
    path
        The file to read. It may be compressed with gzip, bzip2, xz or zip.
    columns
        For a table: the three columns that hold an edge's two ends and its label. Give each by
        its title, or by its number counted from 1. By default klsf finds them.
    header
        For a table: whether it has a row of column titles. By default klsf decides.
    label
        For a graph file such as GraphML: the edge attribute that holds the label. By default
        klsf finds it.
    positions
        A second file, with a table of vertices and their x and y, or latitude and longitude.

    Returns
    -------
    list of Instance
        One instance for each graph. Only a label matrix gives more than one. The `notes` of each
        say what was dropped or assumed.

    Raises
    ------
    InputError
        If a file is missing, damaged, too large or in another format. Also if it can be read in
        several ways; then give `columns`, `header` or `label`.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> import klsf_core as klsf
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "routes.csv")
    ...     _ = path.write_text("from,to,line\\nBay,Hill,Bus\\nHill,Mill,Tram\\n")
    ...     klsf.read_instances(path)
    [<Instance 'routes.csv': n=3, m=2, labels=2>]
    """
    instances = parse_instances(read_bytes(path), Path(path).name, columns, header, label)
    if positions is None:
        return instances
    places = read_bytes(positions)
    return [with_positions(instance, places) for instance in instances]


def read_bytes(path: FilePath) -> bytes:
    """Return a file's bytes, or raise InputError if it is too large or can't be read."""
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
    """Read every graph in a file's bytes. The options are those of `read_instances`."""
    data, notes = _opened(data), list[str]()
    if data.startswith(ZIP):
        instances = [read_table(workbook.read_rows(data, notes), name, columns, header)]
    else:
        text = Text(data)
        notes = text.notes
        instances = _parse_text(text, name, columns, header, label)
    return [replace(each, notes=(*notes, *each.notes)) for each in instances]


def with_positions(instance: Instance, data: bytes) -> Instance:
    """Return the instance with the positions that a table file gives."""
    data = _opened(data)
    rows = workbook.read_rows(data, []) if data.startswith(ZIP) else delimited.read_rows(Text(data))
    return apply_positions(instance, rows)


def raw_content(data: bytes) -> Any:
    """Parse a file without choosing its columns or its label.

    The result is table rows, a networkx graph, or a klsf JSON document.
    """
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
        return PARSERS[kind](text.read())
    document = parse_json(without_opening_comments(text.read()))
    if graph_files.is_node_link(document):
        return graph_files.parse_node_link(document)
    if not isinstance(document, dict) or "format" not in document:
        raise InputError(
            "This JSON is not a klsf-instance file: it names no format. "
            'It is also not node-link JSON, which has "nodes" and "links". '
            "Save its edges as rows of two vertices and a label."
        )
    return document
