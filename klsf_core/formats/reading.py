"""Recognises a file's format from its content, and reads it."""

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

from klsf_core.errors import InputError
from klsf_core.formats import delimited, networks, workbook
from klsf_core.formats.edge_list import read_edge_list
from klsf_core.formats.instance_json import read_json
from klsf_core.formats.matrix import read_matrix
from klsf_core.formats.numbers import content_lines, is_numbers
from klsf_core.formats.positions import apply_positions
from klsf_core.formats.table import read_table
from klsf_core.formats.text import Text
from klsf_core.problem.instance import Instance
from klsf_core.problem.limits import MAX_BYTES, check_bytes

FilePath = str | os.PathLike[str]
Columns = Sequence[str | int] | None

_ZIP = b"PK\x03\x04"
_UNREAD = {
    b"\x1f\x8b": "The file is compressed with gzip. Unpack it first.",
    b"\xd0\xcf\x11\xe0": "This is an old xls or a password-protected workbook. Save it as xlsx.",
    b"%PDF": "This is a PDF, not a graph.",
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
    `header` says whether it has a header row. For GraphML and GML, `label` names the edge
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
    _check_readable(data)
    notes: list[str] = []
    if data.startswith(_ZIP):
        instances = [read_table(workbook.read_rows(data, notes), name, columns, header)]
    else:
        text = Text(data)
        notes = text.notes
        instances = _parse_text(text, name, columns, header, label)
    return [replace(each, notes=(*notes, *each.notes)) for each in instances]


def with_positions(instance: Instance, data: bytes) -> Instance:
    return apply_positions(instance, table_rows(data))


def table_rows(data: bytes) -> Iterator[delimited.Row]:
    _check_readable(data)
    return (
        workbook.read_rows(data, []) if data.startswith(_ZIP) else delimited.read_rows(Text(data))
    )


def _check_readable(data: bytes) -> None:
    check_bytes(len(data))
    for signature, refusal in _UNREAD.items():
        if data.startswith(signature):
            raise InputError(refusal)


def _parse_text(
    text: Text, name: str, columns: Columns, header: bool | None, label: str | None
) -> list[Instance]:
    start = text.read(8192).lstrip()
    if re.match(r'\{\s*("|\}|$)|\[\s*[\[{]', start):
        return [read_json(text.read(), name)]
    if re.match(r"<(\?xml|!|graphml)", start):
        return [networks.read_graphml(text.read(), name, label)]
    if re.search(r"^[ \t]*graph\s*\[", start, re.MULTILINE):
        return [networks.read_gml(text.read(), name, label)]
    if columns is None and header is None and (numbered := _parse_numbers(text, name)):
        return numbered
    return [read_table(delimited.read_rows(text), name, columns, header)]


def _parse_numbers(text: Text, name: str) -> list[Instance] | None:
    """A matrix or an edge list, each told from a table of numbers by the shape of its header."""
    lines = content_lines(text)
    opening = list(islice(lines, 5))
    titles = next((place for place, (_, line) in enumerate(opening) if is_numbers(line)), None)
    if titles is None or len(opening[titles][1]) > 200:
        return None
    header = [int(word) for word in opening[titles][1].split()]
    following = [len(line.split(maxsplit=9)) for _, line in opening[titles + 1 :]]
    # Under a row of column titles, numbers are a table's first row.
    if (
        titles
        and len(opening[titles - 1][1].split()) == len(header)
        and set(following) <= {len(header)}
    ):
        return None
    if titles and not any(is_numbers(line) for _, line in opening[titles + 1 :]):
        return None
    body = chain(opening[titles + 1 :], lines)
    if len(header) == 2 and (following[:1] != [3] or _shrinks(following) or header[0] == 4):
        instances = read_matrix(header, body, name)
    elif (len(header) == 4 and 4 not in following[:1]) or (
        len(header) == 3 and not titles and _is_counts(header, following, text)
    ):
        instances = [read_edge_list(header, body, name)]
    else:
        return None
    if titles:
        text.notes.append(f"Skipped what is above line {opening[titles][0]}.")
    return instances


def _shrinks(widths: list[int]) -> bool:
    return widths[1:2] == [widths[0] - 1]


def _is_counts(header: list[int], following: list[int], text: Text) -> bool:
    """Whether three numbers are `n m ℓ` and not a first edge: they must cover all that follows."""
    if not following or min(following) > 3:
        return bool(following)
    n, m, label_count = header
    count = 0
    for _, line in islice(content_lines(text), 1, None):
        values = [int(word) for word in line.split(maxsplit=3)[:3]] if is_numbers(line) else []
        if not values or max(values[:2]) > n or values[-1] > label_count:
            return False
        count += 1
    return count == m or m > n + 1
