"""Writes an instance in any format, and says what that format loses."""

import os
import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from klsf_core.errors import InputError, quoted
from klsf_core.formats import graph_files
from klsf_core.formats.edge_list import write_edge_list
from klsf_core.formats.instance_json import write_json
from klsf_core.formats.matrix import check_fits_matrix, write_matrix
from klsf_core.formats.tables import delimited, workbook
from klsf_core.formats.tables.edges import HEADER
from klsf_core.formats.text import tidy
from klsf_core.problem.instance import Instance, Name
from klsf_core.problem.limits import MAX_BYTES
from klsf_core.words import counted


class Format(NamedTuple):
    title: str
    suffix: str
    write: Callable[[Instance], bytes]


def _table(instance: Instance) -> list[Sequence[Name]]:
    return [HEADER, *instance.named_edges()]


FORMATS = {
    "json": Format("klsf JSON", ".json", write_json),
    "csv": Format("CSV", ".csv", lambda instance: delimited.write_rows(_table(instance))),
    "tsv": Format("TSV", ".tsv", lambda instance: delimited.write_rows(_table(instance), "\t")),
    "xlsx": Format("Excel", ".xlsx", lambda instance: workbook.write_rows(_table(instance))),
    "graphml": Format("GraphML", ".graphml", graph_files.write_graphml),
    "gml": Format("GML", ".gml", graph_files.write_gml),
    "matrix": Format("Label matrix", ".txt", write_matrix),
    "edges": Format("n m ℓ k edge list", ".edges", write_edge_list),
}
_TABLES = ("csv", "tsv", "xlsx")
_BYTES_AN_EDGE = {"xlsx": 200, "graphml": 110, "gml": 100}  # roughly, with short names
_FIRST_NUMBER = {"matrix": 0, "edges": 1}
_CONTROL_CHARACTER = re.compile("[\x00-\x08\x0a-\x1f\ufffe\uffff]")


def write_instance(
    instance: Instance, path: str | os.PathLike[str], format: str | None = None
) -> list[str]:
    """Save in `format`, or in the one that the suffix names. Returns what the format lost."""
    by_suffix = {each.suffix: name for name, each in FORMATS.items()}
    format = format or by_suffix.get(Path(path).suffix.lower())
    if format not in FORMATS:
        raise InputError(f"Give a format for {Path(path).name}: one of {', '.join(FORMATS)}.")
    lost = losses(instance, format)
    save_bytes(path, FORMATS[format].write(instance))
    return lost


def save_bytes(path: str | os.PathLike[str], data: bytes) -> None:
    try:
        Path(path).write_bytes(data)
    except OSError as error:
        raise InputError(f"Can't write {os.fspath(path)}: {error.strerror}.") from None


def losses(instance: Instance, format: str) -> list[str]:
    """What reading the file back would miss. Raises if the format can't hold the graph at all."""
    _check_fits(instance, format)
    lost = []
    if format in _TABLES:
        isolated = instance.n - len(np.unique(instance.edges[:, :2]))
        unused = len(instance.labels) - len(np.unique(instance.edges[:, 2]))
        lost += [counted(isolated, "vertex") + " with no edge"] * bool(isolated)
        lost += [counted(unused, "unused label")] * bool(unused)
        if any(name != tidy(name) for name in map(str, instance.vertices + instance.labels)):
            lost.append("odd spaces and accent forms in names")
    if (first := _FIRST_NUMBER.get(format)) is not None and any(
        names != tuple(range(first, first + len(names)))
        for names in (instance.vertices, instance.labels)
    ):
        lost.append(f"names (it numbers from {first})")
    if format in (*_TABLES, *_FIRST_NUMBER) and instance.positions is not None:
        lost.append("positions")
    if format in (*_TABLES, "matrix") and instance.k:
        lost.append("k")
    return lost


def _check_fits(instance: Instance, format: str) -> None:
    title = FORMATS[format].title
    if format == "matrix":
        check_fits_matrix(instance)
    if format in _TABLES and not instance.m:
        raise InputError(f"{title} lists only edges, and this graph has none.")
    if instance.m * _BYTES_AN_EDGE.get(format, 0) > MAX_BYTES:
        raise InputError(f"As {title} this graph would be too large to read back. Use klsf JSON.")
    if format in (*_TABLES, "graphml", "gml"):
        for name in map(str, instance.vertices + instance.labels):
            # networkx reads these two GML strings back as empty collections.
            if (
                not name.strip()
                or _CONTROL_CHARACTER.search(name)
                or (format == "gml" and name in ("()", "[]"))
            ):
                raise InputError(f"{title} can't hold the name {quoted(name)}. klsf JSON can.")
