"""Reads a file in any format, by choosing the reader that fits its content."""

import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import networkx as nx

from klsf_core.errors import InputError
from klsf_core.formats import graph_files, other_json
from klsf_core.formats.archives import feed_folders, node_table_in, unpacked
from klsf_core.formats.catalogue import PARSERS
from klsf_core.formats.gtfs import read_feed
from klsf_core.formats.instance_json import from_document, parse_json
from klsf_core.formats.matrix_or_edge_list import read_numbered
from klsf_core.formats.networks import from_file_graph
from klsf_core.formats.node_table import with_node_table
from klsf_core.formats.recognition import Kind, kind_of, refuse_binary, without_opening_comments
from klsf_core.formats.tables import delimited
from klsf_core.formats.tables.delimited import Row
from klsf_core.formats.tables.positions import apply_positions
from klsf_core.formats.tables.shapes.best_shape import guesses, has_clear_shape, read_table
from klsf_core.formats.tables.shapes.edges import OWN_HEADERS
from klsf_core.formats.tables.shapes.shape import Columns, Fit
from klsf_core.formats.tables.shapes.sif import is_named_sif
from klsf_core.formats.tables.table import Table
from klsf_core.formats.tables.workbook import OWN_SHEET, Workbook, is_workbook
from klsf_core.formats.text import Text
from klsf_core.problem.instance import Instance
from klsf_core.problem.limits import MAX_BYTES, check_bytes

Content = TypeVar("Content")
FilePath = str | os.PathLike[str]
# The tables that klsf writes start like this. Their names need no mending.
_OWN_STARTS = tuple(
    delimited.write_rows([header], delimiter) for header in OWN_HEADERS for delimiter in ",\t"
)


def read_instances(
    path: FilePath,
    *,
    columns: Columns = None,
    header: bool | None = None,
    label: str | None = None,
    positions: FilePath | None = None,
    shape: str | None = None,
    sheet: str | None = None,
    as_written: bool = False,
) -> list[Instance]:
    """Read every graph in a file.

    The format is recognised from the content, whatever the file's name. klsf reads its own JSON,
    tables as CSV, TSV, xlsx, xls or ods, GTFS feeds, GraphML, GEXF, GML, SIF, the JSON of networkx
    and Cytoscape, label matrices and edge lists.

    Parameters
    ----------
    path
        The file to read. It may be compressed with gzip, bzip2, xz or zip.
    columns
        For a table: the three columns that hold an edge's two ends and its label. Give each by
        its title, or by its number counted from 1. By default klsf finds them. With the shape
        "stops" they hold the line, the order and the stop. With "lines" they hold the line, its
        first stop and its last stop.
    header
        For a table: whether it has a row of column titles. By default klsf decides.
    label
        For a graph file such as GraphML: the edge attribute that holds the label. By default
        klsf finds it.
    positions
        A second file, with a table of vertices and their x and y, or latitude and longitude.
    shape
        For a table: "edges", "stops" or "lines", if it has one row for each of those. It can also
        be "adjacency" or "sif". By default klsf finds the shape.
    sheet
        For a workbook: the title of the sheet to read. By default klsf takes the first sheet that
        holds a graph.
    as_written
        Keep every name as the file writes it. By default klsf may take NA for a missing value,
        102.0 for 102, and "Red, Blue" for two labels. A note always says so.

    Returns
    -------
    list of Instance
        One instance for each graph. Only a label matrix gives more than one. The `notes` of each
        say what was dropped or assumed.

    Raises
    ------
    InputError
        If a file is missing, damaged, too large or in another format. Also if it can be read in
        several ways; then give `shape`, `columns`, `header` or `label`.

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
    data, name = read_bytes(path), Path(path).name
    instances = parse_instances(data, name, columns, header, label, shape, sheet, as_written)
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
    shape: str | None = None,
    sheet: str | None = None,
    as_written: bool = False,
) -> list[Instance]:
    """Read every graph in a file's bytes. The options are those of `read_instances`."""
    data, nodes = _opened(data), node_table_in(data)
    if feed_folders(data):
        return [read_feed(data, name)]
    if is_workbook(data):
        table, notes = _sheet_table(Workbook(data), name, sheet, as_written)
        return [_with_notes(read_table(table, shape, columns, header), notes)]
    text, as_written = Text(data), as_written or data.startswith(_OWN_STARTS)
    kind = kind_of(text)
    is_undecided = columns is None and header is None and shape is None
    if kind == "rows" and is_undecided and (numbered := _numbered(text, name)):
        return [_with_notes(each, text.notes) for each in numbered]
    content = _text_content(text, kind, name, as_written)
    if isinstance(content, nx.Graph):
        instance = from_file_graph(content, label, name, as_written)
    elif isinstance(content, Iterator):
        instance = read_table(Table(content, name, as_written), shape, columns, header)
    else:
        instance = from_document(content, name)
    if nodes:  # its header may be a comment, even if it has only two titles
        instance = with_node_table(instance, delimited.read_rows(Text(nodes.removeprefix(b"#"))))
    return [_with_notes(instance, text.notes)]


def with_positions(instance: Instance, data: bytes) -> Instance:
    """Return the instance with the positions that a table file gives."""
    return from_any_sheet(data, partial(apply_positions, instance))


def from_any_sheet(
    data: bytes, read: Callable[[Iterator[Row]], Content], **options: bool
) -> Content:
    """Return what `read` makes of a table file's rows, or of the first sheet that it accepts.

    The `options` are those of `read_rows`.
    """
    data = _opened(data)
    if not is_workbook(data):
        return read(delimited.read_rows(Text(data), **options))
    book, errors = Workbook(data), []
    for sheet in book.sheets:
        try:
            return read(book.rows(sheet))
        except InputError as error:
            errors.append(error)
    raise errors[0]


def raw_content(data: bytes, name: str) -> Any:
    """Parse a file without choosing its sheet, its columns or its label.

    The result is table rows, a workbook, a networkx graph or a klsf JSON document. For a GTFS
    feed it is None, because there is nothing to choose.
    """
    data = _opened(data)
    if feed_folders(data):
        return None
    if is_workbook(data):
        return Workbook(data)
    text = Text(data)
    return _text_content(text, kind_of(text), name, as_written=False)


def best_sheet(book: Workbook) -> str:
    """Return the first sheet that is likely to hold a graph, or else the first that may.

    A hidden sheet is taken only if no visible one can hold a graph.
    """
    fits: dict[str, Fit] = {}
    for sheet in book.sheets:
        if sheet in book.hidden and any(fits.values()):
            break
        fits[sheet] = max(each.fit for each in guesses(Table(book.rows(sheet), "")).values())
        if fits[sheet] >= Fit.LIKELY:
            break
    return max(fits, key=fits.__getitem__)


def _numbered(text: Text, name: str) -> list[Instance] | None:
    """Read a label matrix or an edge list. Numbered lines and stops can start like one of those."""
    try:
        return read_numbered(text, name)
    except InputError:
        with suppress(InputError):
            if has_clear_shape(Table(delimited.read_rows(text), name)):
                return None
        raise


def _sheet_table(
    book: Workbook, name: str, sheet: str | None, as_written: bool
) -> tuple[Table, list[str]]:
    """Return a sheet's table, and a note if the workbook has other sheets."""
    if sheet is None:
        sheet = best_sheet(book) if len(book.sheets) > 1 else book.sheets[0]
    own_starts = [(1, list(header)) for header in OWN_HEADERS]
    is_ours = book.sheets == [OWN_SHEET] and next(book.rows(sheet), None) in own_starts
    kind = "hidden sheet" if sheet in book.hidden else "sheet"
    note = f"Read only the {kind} {sheet!r}, one of {len(book.sheets)}."
    table = Table(book.rows(sheet), name, as_written or is_ours)
    return table, [note] if len(book.sheets) > 1 else []


def _with_notes(instance: Instance, notes: list[str]) -> Instance:
    return replace(instance, notes=(*dict.fromkeys(notes), *instance.notes))


def _opened(data: bytes) -> bytes:
    data = unpacked(data)
    refuse_binary(data)
    return data


def _text_content(text: Text, kind: Kind, name: str, as_written: bool) -> Any:
    if kind == "rows":
        return delimited.read_rows(text, as_written, may_end_short=is_named_sif(name))
    return _parsed(text, kind)


def _parsed(text: Text, kind: Kind) -> Any:
    if kind != "json":
        return PARSERS[kind](text.read())
    document = parse_json(without_opening_comments(text.read()))
    if graph_files.is_node_link(document):
        return graph_files.parse_node_link(document)
    if isinstance(document, dict) and "format" in document:
        return document
    if (graph := other_json.parse_cytoscape(document)) is not None:
        return graph
    if rows := other_json.list_rows(document):
        return rows
    raise InputError(
        "This JSON is not a klsf-instance file: it names no format. It is also not node-link "
        'JSON, which has "nodes" and "links", nor a Cytoscape network or a list of edges. '
        "Save its edges as rows of two vertices and a label."
    )
