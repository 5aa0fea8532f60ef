"""Writes an instance in any format, and says what that format leaves out."""

import os
import re
from pathlib import Path

import numpy as np

from klsf_core.errors import InputError, quoted
from klsf_core.formats.catalogue import FORMATS, Format
from klsf_core.formats.text import tidy
from klsf_core.problem.instance import Instance
from klsf_core.problem.limits import MAX_BYTES
from klsf_core.words import counted

__all__ = ["FORMATS", "losses", "save_bytes", "write_instance"]

_CONTROL_CHARACTER = re.compile("[\x00-\x08\x0a-\x1f\ufffe\uffff]")


def write_instance(
    instance: Instance, path: str | os.PathLike[str], format: str | None = None
) -> list[str]:
    """Save an instance to a file.

    Parameters
    ----------
    instance
        The instance to save.
    path
        The file to write. If it exists, it is replaced.
    format
        One of "json", "csv", "tsv", "xlsx", "graphml", "gml", "matrix" and "edges". By default
        the suffix of `path` decides, and ".txt" means "matrix". Only "json" holds everything.

    Returns
    -------
    list of str
        What the file leaves out of the graph, its positions and its k, such as "positions".

    Raises
    ------
    InputError
        If the format is unknown, if it can't hold this graph, or if the file can't be written.

    Examples
    --------
    >>> import tempfile
    >>> import klsf_core as klsf
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     klsf.write_instance(klsf.example("city"), f"{folder}/city.csv")
    ['positions', 'k']
    """
    by_suffix = {each.suffix: name for name, each in FORMATS.items()}
    format = format or by_suffix.get(Path(path).suffix.lower())
    if format not in FORMATS:
        raise InputError(f"Give a format for {Path(path).name}: one of {', '.join(FORMATS)}.")
    lost = losses(instance, format)
    save_bytes(path, FORMATS[format].write(instance))
    return lost


def save_bytes(path: str | os.PathLike[str], data: bytes) -> None:
    """Write a file, or raise an InputError that says why it can't be written."""
    try:
        Path(path).write_bytes(data)
    except OSError as error:
        raise InputError(f"Can't write {os.fspath(path)}: {error.strerror}.") from None


def losses(instance: Instance, format: str, with_captions: bool = False) -> list[str]:
    """List what a file in this format would leave out of the instance.

    `with_captions` says that the format's `write_with_captions` is used, if it has one.
    Raises InputError if the format can't hold the graph at all.
    """
    declared = FORMATS[format]
    _check_fits(instance, declared)
    lost = []
    if declared.lists_only_edges:
        if isolated := instance.n - len(np.unique(instance.edges[:, :2])):
            lost.append(f"{counted(isolated, 'vertex')} with no edge")
        if unused := len(instance.labels) - len(np.unique(instance.edges[:, 2])):
            lost.append(counted(unused, "unused label"))
    if declared.tidies_names and any(name != tidy(name) for name in _names(instance)):
        lost.append("unusual spaces and ways of writing accents in names")
    if (first := declared.numbers_from) is not None and any(
        names != tuple(range(first, first + len(names)))
        for names in (instance.vertices, instance.labels)
    ):
        lost.append(f"names (they become numbers, counted from {first})")
    holds_captions = declared.holds_captions or (with_captions and declared.write_with_captions)
    if instance.captions and not holds_captions:
        lost.append("the names that pictures show for the vertices")
    if not declared.holds_positions and instance.positions is not None:
        lost.append("positions")
    if not declared.holds_k and instance.k:
        lost.append("k")
    return lost


def _check_fits(instance: Instance, format: Format) -> None:
    title = format.title
    if format.check:
        format.check(instance)
    if format.lists_only_edges and not instance.m:
        raise InputError(f"{title} lists only edges, and this graph has none.")
    if instance.m * format.bytes_per_edge > MAX_BYTES:
        raise InputError(f"As {title} this graph would be too large to read back. Use klsf JSON.")
    for name in _names(instance):
        is_printable = name.strip() and not _CONTROL_CHARACTER.search(name)
        if name in format.forbidden_names or (format.needs_printable_names and not is_printable):
            raise InputError(f"{title} can't hold the name {quoted(name)}. klsf JSON can.")


def _names(instance: Instance) -> list[str]:
    return [str(name) for name in instance.vertices + instance.labels]
