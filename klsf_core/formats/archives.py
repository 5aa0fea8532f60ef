"""Packs files into a zip file, and unpacks a compressed file without passing the size limit."""

import bz2
import gzip
import io
import lzma
import re
import zipfile
from collections.abc import Callable, Mapping
from pathlib import PurePosixPath
from typing import Any

from klsf_core.errors import InputError
from klsf_core.problem.limits import MAX_BYTES, check_bytes
from klsf_core.words import listed

ZIP = b"PK\x03\x04"
_STREAMS: dict[str, tuple[bytes, Callable[[io.BytesIO], Any]]] = {
    "gzip": (rb"\x1f\x8b", gzip.open),
    "bzip2": (rb"BZh[1-9]1AY&SY", bz2.open),
    "xz": (rb"\xfd7zXZ", lzma.open),
}
_PACKAGING = re.compile(r"\.|readme|licen[cs]e|thumbs\.db", re.IGNORECASE)


def zipped(files: Mapping[str, bytes | str]) -> bytes:
    """Return a zip file that holds each content under its path."""
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, content in files.items():
            archive.writestr(path, content)
    return output.getvalue()


def is_compressed(data: bytes) -> bool:
    """Say whether the data is compressed. An xlsx workbook counts, because it is a zip file."""
    return data.startswith(ZIP) or _kind(data) is not None


def unpacked(data: bytes) -> bytes:
    """Return the one file inside an archive.

    Other data, such as a workbook or a GTFS feed, is returned unchanged.
    """
    check_bytes(len(data))
    kind = _kind(data)
    if not kind:
        return data
    try:
        with _member(data) if kind == "zip" else _STREAMS[kind][1](io.BytesIO(data)) as stream:
            inner = bytes(stream.read(MAX_BYTES + 1))
    except InputError:
        raise
    except RuntimeError as error:  # it needs a password, or a method that Python lacks
        raise InputError(f"klsf can't open this {kind} file: {error}.") from None
    except Exception as error:  # each decompressor has errors of its own
        raise InputError(f"The {kind} file is damaged or cut off: {error}.") from None
    check_bytes(len(inner), "The unpacked file")
    if _kind(inner):
        raise InputError(f"The {kind} file holds another archive. Unpack it first.")
    return inner


def _kind(data: bytes) -> str | None:
    if data.startswith(ZIP):
        return None if _may_be_workbook(data) or feed_folder(data) is not None else "zip"
    return next((kind for kind, (mark, _) in _STREAMS.items() if re.match(mark, data)), None)


def feed_folder(data: bytes) -> PurePosixPath | None:
    """Return the folder of a zip file that holds a GTFS feed, or None if it holds no feed."""
    if not data.startswith(ZIP) or _may_be_workbook(data):
        return None
    paths = [PurePosixPath(name) for name in zipfile.ZipFile(io.BytesIO(data)).namelist()]
    parts = [path for path in paths if path.name in ("stop_times.txt", "trips.txt", "stops.txt")]
    is_feed = len(parts) > 1 or any(path.name == "stop_times.txt" for path in parts)
    return parts[0].parent if is_feed else None


def _may_be_workbook(data: bytes) -> bool:
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        if "mimetype" in archive.namelist():
            return b"spreadsheet" in archive.open("mimetype").read(100)
        return any(name.startswith("xl/") for name in archive.namelist())
    except Exception:  # the workbook's reader says what is wrong
        return True


def _member(data: bytes) -> Any:
    """Open the only file in a zip archive. Hidden files, a README and a licence are ignored."""
    archive = zipfile.ZipFile(io.BytesIO(data))
    names = [each.filename for each in archive.infolist() if not each.is_dir()]
    if "mimetype" in names or "[Content_Types].xml" in names:
        raise InputError("This office document is not a workbook. Save its table as xlsx or CSV.")
    names = [name for name in names if not _PACKAGING.match(PurePosixPath(name).name)] or names
    if len(names) != 1:
        raise InputError(f"The zip file holds {listed(names)}. Unpack it, and give one graph.")
    check_bytes(archive.getinfo(names[0]).file_size, "The unpacked file")
    return archive.open(names[0])
