"""Packs files into a zip file, and unpacks a compressed file without passing the size limit."""

import bz2
import gzip
import io
import lzma
import re
import zipfile
from collections import Counter
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import PurePosixPath
from typing import Any

from klsf_core.errors import InputError
from klsf_core.problem.limits import MAX_BYTES, check_bytes
from klsf_core.words import listed

ZIP, XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_STREAMS: dict[str, tuple[bytes, Callable[[io.BytesIO], Any]]] = {
    "gzip": (rb"\x1f\x8b", gzip.open),
    "bzip2": (rb"BZh[1-9]1AY&SY", bz2.open),
    "xz": (rb"\xfd7zXZ", lzma.open),
}
_PACKAGING = re.compile(r"\.|readme|licen[cs]e|thumbs\.db", re.IGNORECASE)
_EDGES = re.compile(r"(edges|edgelist|links)\.(csv|tsv|txt)$", re.IGNORECASE)
_NODES = re.compile(r"(nodes|nodelist|vertices)\.(csv|tsv|txt)$", re.IGNORECASE)
_FEED_FILES = ("stop_times.txt", "trips.txt", "stops.txt")
_FIRST_NAME = 30  # where a zip file names its first member
_OFFICE_START = re.compile(rb"mimetype|\[Content_Types\]|_rels/|docProps/|xl/")


def zipped(files: Mapping[str, bytes | str]) -> bytes:
    """Return a zip file that holds each content under its path."""
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, content in files.items():
            archive.writestr(path, content)
    return output.getvalue()


def is_small(data: bytes, most: int) -> bool:
    """Say whether the data surely has at most `most` bytes when it is unpacked.

    The answer is no for an archive inside another one, and for an xls file.
    """
    if len(data) > most:
        return False
    try:
        if kind := _stream_kind(data):
            parts = [_STREAMS[kind][1](io.BytesIO(data)).read(most + 1)]
        elif data.startswith(ZIP):
            members = (archive := open_zip(data)).infolist()
            if sum(each.file_size for each in members) > most:
                return False
            parts = [archive.open(each).read(most + 1) for each in members]
        else:
            parts = [data]
    except Exception:  # the reader says what is wrong with a damaged file
        return False
    return all(len(part) <= most and not part.startswith((ZIP, XLS)) for part in parts)


def open_zip(data: bytes) -> zipfile.ZipFile:
    """Open a zip file, or raise InputError if its list of contents is missing or damaged."""
    try:
        return zipfile.ZipFile(io.BytesIO(data))
    except Exception:  # zipfile raises errors of many kinds
        what = "workbook" if _OFFICE_START.match(data, _FIRST_NAME) else "zip file"
        raise InputError(
            f"The {what} is cut off or damaged. If you downloaded it, download it again."
        ) from None


def files_in(archive: zipfile.ZipFile) -> dict[PurePosixPath, zipfile.ZipInfo]:
    """Return a zip's files by their paths, so that "./a" and "a" are the same path."""
    files = (each for each in archive.infolist() if not each.is_dir())
    return {PurePosixPath(each.filename.replace("\\", "/")): each for each in files}


def unpacked(data: bytes) -> bytes:
    """Return the one file inside an archive, or its table of edges.

    Other data, such as a workbook or a GTFS feed, is returned unchanged.
    """
    check_bytes(len(data))
    if kind := _stream_kind(data):
        return _read(kind, partial(_STREAMS[kind][1], io.BytesIO(data)))
    if not _is_plain_zip(data):
        return data
    archive = open_zip(data)
    return _read_member(archive, _graph_files(archive)[0])


def node_table_in(data: bytes) -> bytes | None:
    """Return the table of vertices, if the data is a zip file with one beside a table of edges."""
    if not _is_plain_zip(data):
        return None
    _, *others = _graph_files(archive := open_zip(data))
    return _read_member(archive, others[0]) if others else None


def feed_folders(data: bytes) -> list[PurePosixPath]:
    """Return the folders of a zip file that hold a GTFS feed, the most complete one first."""
    if not data.startswith(ZIP):
        return []
    paths = files_in(open_zip(data))
    counts = Counter(path.parent for path in paths if path.name in _FEED_FILES)
    found = [each for each in counts if counts[each] > 1 or each / _FEED_FILES[0] in paths]
    return sorted(found, key=lambda each: (-counts[each], len(each.parts), each))


def _stream_kind(data: bytes) -> str | None:
    return next((kind for kind, (mark, _) in _STREAMS.items() if re.match(mark, data)), None)


def _is_plain_zip(data: bytes) -> bool:
    """Say whether the data is a zip file that is neither a workbook nor a feed."""
    if not data.startswith(ZIP) or feed_folders(data):
        return False
    archive = open_zip(data)
    if "mimetype" in archive.namelist():
        return b"spreadsheet" not in _read("zip", partial(archive.open, "mimetype"))
    return not any(name.startswith("xl/") for name in archive.namelist())


def _graph_files(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    """Return a zip's only file, or its table of edges and its table of vertices.

    Hidden files, a README and a licence are ignored.
    """
    if {"mimetype", "[Content_Types].xml"} & {*archive.namelist()}:
        raise InputError("This office document is not a workbook. Save its table as xlsx or CSV.")
    files = files_in(archive)
    paths = [path for path in files if not _PACKAGING.match(path.name)] or list(files)
    edges, nodes = ([path for path in paths if each.search(path.name)] for each in (_EDGES, _NODES))
    if len(edges) == len(nodes) == 1:
        return [files[edges[0]], files[nodes[0]]]
    if len(paths) != 1:
        raise InputError(f"The zip file holds {listed(paths)}. Unpack it, and give one graph.")
    return [files[paths[0]]]


def _read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    check_bytes(member.file_size, "The unpacked file")
    return _read("zip", partial(archive.open, member))


def _read(kind: str, open_stream: Callable[[], Any]) -> bytes:
    try:
        with open_stream() as stream:
            inner = bytes(stream.read(MAX_BYTES + 1))
    except RuntimeError as error:  # it needs a password, or a method that Python lacks
        raise InputError(f"klsf can't open this {kind} file: {error}.") from None
    except Exception as error:  # each decompressor has errors of its own
        raise InputError(f"The {kind} file is damaged or cut off: {error}.") from None
    check_bytes(len(inner), "The unpacked file")
    if _stream_kind(inner) or (inner.startswith(ZIP) and _is_plain_zip(inner)):
        raise InputError(f"The {kind} file holds another archive. Unpack it first.")
    return inner
