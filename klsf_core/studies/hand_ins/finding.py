"""Finds the hand-ins in a folder. It reads their files, and never runs them."""

import hashlib
import os
import sys
import warnings
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from klsf_core.algorithms.plugins.source import PluginCode
from klsf_core.errors import InputError
from klsf_core.studies.hand_ins.hand_in_names import (
    MOODLE,
    alphabetical,
    one_line,
    student_names,
    unused,
)
from klsf_core.studies.hand_ins.marks import ALGORITHM, entries_of, marks_in
from klsf_core.words import listed

_NOT_A_STUDENTS = {"__MACOSX", "__pycache__", "__init__.py", "site-packages", "klsf_core"}
_NOT_A_STUDENTS |= {"Thumbs.db", "desktop.ini"}


@dataclass(frozen=True)
class HandIn:
    """One student's algorithm, which gets one row of the table."""

    name: str
    digest: str  # it changes when one of the student's Python files changes
    code: PluginCode | None = None  # None if there is nothing to run
    function: str = ""  # the marked function to run, if the file offers a choice
    note: str = ""  # what is run, if that is not obvious, or why nothing is

    @property
    def algorithm(self) -> str:
        """Its algorithm's name in the study. Students may all give their functions one name."""
        return f"hand-in {self.name}"


class Found(NamedTuple):
    """The hand-ins of a folder, and its files that are not judged."""

    hand_ins: list[HandIn]
    ignored: list[str]  # the names of the files that are not Python
    helpers: list[str]  # the names of the modules that mark nothing, but that a hand-in imports


def find_hand_ins(folder: Path, taken: Collection[str] = ()) -> Found:
    """Return the folder's hand-ins, in the order of their names. None gets a `taken` name."""
    entries = _entries(folder.resolve())
    only = entries[0] if len(entries) == 1 and entries[0].is_dir() else None
    if only and any(MOODLE.match(each.name) for each in _entries(only)):
        entries = _entries(only)  # unzipping often makes one more folder
    loose = [_read(each) for each in entries if _is_python(each)]
    marking = [code for code in loose if _marks_something(code)]
    helpers = [code.path for code in loose if code not in marking and _is_imported(code, marking)]
    paths = [
        each
        for each in entries
        if each.is_dir() or (_is_python(each) and each.resolve() not in helpers)
    ]
    ignored = [each for each in entries if not (each.is_dir() or _is_python(each))]
    # In Moodle's flat download, a student who sent only a PDF must still get a row.
    numbers = {_moodle_number(each) for each in paths if _python_files(each)}
    paths += [each for each in ignored if _moodle_number(each)]
    paths = [each for each in paths if _python_files(each) or _is_new(each, numbers)]
    if not any(map(_python_files, paths)):
        raise InputError(f"{folder} holds no Python file, so there is nothing to judge.")
    hand_ins: dict[str, HandIn] = {}
    for path, student in zip(paths, student_names(paths, taken), strict=True):
        for each in _hand_ins_of(student, path):
            name = unused(each.name, {*taken, *hand_ins})
            hand_ins[name] = replace(each, name=name)
    return Found(
        sorted(hand_ins.values(), key=lambda each: alphabetical(each.name)),
        [one_line(each.name) for each in ignored if each not in paths],
        [one_line(each.name) for each in helpers],
    )


def _hand_ins_of(student: str, path: Path) -> Iterator[HandIn]:
    """Yield a hand-in for each algorithm in one student's file or subfolder."""
    if not (codes := [_read(each) for each in _python_files(path)]):
        others = [one_line(each.name) for each in (_entries(path) if path.is_dir() else [path])]
        note = f"It has no Python file, only {listed(others, 3)}." if others else "It is empty."
        yield HandIn(student, _digest([note.encode()]), note=note)
        return
    contents = [content or b"" for code in codes for content in code.sources.values()]
    programs = _programs(codes)
    for code in programs:
        marks = marks_in(code.sources[code.path] or b"")
        is_parts = marks and all(each.kind != ALGORITHM for each in marks)
        for function in entries_of(marks):
            file = os.path.relpath(code.path, path).replace(os.sep, "/")
            detail = one_line(", ".join(filter(None, [file * (len(programs) > 1), function])))
            parts = [f"{kind} {name}" for kind, name in marks if name and function in ("", name)]
            yield HandIn(
                f"{student} ({detail})" if detail else student,
                _digest(contents),
                code,
                function,
                f"Run as vns, with its {listed(parts)}." if is_parts and parts else "",
            )


def _programs(codes: list[PluginCode]) -> list[PluginCode]:
    """Return those of a student's files that are to be run. The others are helpers."""
    marks = {code.path: marks_in(code.sources[code.path] or b"") for code in codes}
    marking = [code for code in codes if marks[code.path]]
    if programs := [
        code
        for code in marking
        if not _is_imported(code, marking) or any(kind == ALGORITHM for kind, _ in marks[code.path])
    ]:
        return programs

    # Running the likeliest file either finds an algorithm after all, or shows what is wrong.
    def doubt(code: PluginCode) -> tuple[bool, bool]:
        return b"klsf" not in (code.sources[code.path] or b""), _is_imported(code, codes)

    return [min(marking or codes, key=doubt)]


def _read(path: Path) -> PluginCode:
    """Read a file with the modules that it imports. `import random` never means a classmate's."""
    with warnings.catch_warnings(action="ignore"):  # Python warns about some code as it parses it
        code = PluginCode.read(path)
    sources = {
        file: content
        for file, content in code.sources.items()
        if file == code.path or not _has_name_of_library(file, code.path.parent)
    }
    return PluginCode(code.path, sources, is_hand_in=True)


def _has_name_of_library(file: Path, folder: Path) -> bool:
    return file.parent == folder and file.stem in sys.stdlib_module_names


def _marks_something(code: PluginCode) -> bool:
    return bool(marks_in(code.sources[code.path] or b""))


def _is_imported(module: PluginCode, codes: list[PluginCode]) -> bool:
    return any(module.path in code.sources for code in codes if code is not module)


def _moodle_number(path: Path) -> str:
    return found["number"] if (found := MOODLE.match(path.name)) else ""


def _is_new(path: Path, numbers: set[str]) -> bool:
    """Whether this student has no row yet. Moodle gives a PDF or a comment a place of its own."""
    if (number := _moodle_number(path)) and number in numbers:
        return False
    numbers.add(number)
    return True


def _entries(folder: Path) -> list[Path]:
    """Return what a folder holds, without the files that systems and editors leave behind."""
    return sorted(
        each
        for each in folder.iterdir()
        if not (each.name.startswith(".") or each.name in _NOT_A_STUDENTS)
        and not os.path.exists(each / "pyvenv.cfg")
    )


def _is_python(path: Path) -> bool:
    return path.suffix.lower() == ".py" and path.is_file()


def _python_files(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path] if _is_python(path) else []
    # A link to a folder could lead in a circle.
    inside = (each for each in _entries(path) if not (each.is_symlink() and each.is_dir()))
    return [file for each in inside for file in _python_files(each)]


def _digest(contents: list[bytes]) -> str:
    return hashlib.sha256(b"\0".join(contents)).hexdigest()[:16]
