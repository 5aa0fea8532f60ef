"""Names each hand-in after its file or subfolder."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Sequence
from pathlib import Path

# Moodle writes the student's name, a number and the kind of hand-in. A file's name may follow.
MOODLE = re.compile(r"(?P<student>.+?)_(?P<number>\d+)_assignsubmission_")


def one_line(text: str, most: int = 300) -> str:
    """Return a student's text as one line that any terminal or file can hold."""
    words = " ".join(unicodedata.normalize("NFC", text).split())
    shown = "".join(each if each.isprintable() else "?" for each in words)
    return shown if len(shown) <= most else shown[: most - 1] + "…"


def student_names(paths: Sequence[Path], taken: Collection[str]) -> list[str]:
    """Return the shortest name for each path that no other path has, and that is not `taken`."""
    choices = [[one_line(name) for name in _choices(path)] for path in paths]
    wanted = Counter(name for own in choices for name in {each.casefold() for each in own})
    wanted.update(name.casefold() for name in taken)
    return [
        next((name for name in own if wanted[name.casefold()] == 1), own[-1]) for own in choices
    ]


def unused(name: str, taken: Collection[str]) -> str:
    """Return the name, with a number after it if it is taken."""
    numbered = (f"{name} ({number})" for number in range(2, len(taken) + 3))
    return next(each for each in (name, *numbered) if each not in taken)


def _choices(path: Path) -> list[str]:
    if found := MOODLE.match(path.name):
        return [found["student"], f"{found['student']} ({found['number']})", path.name]
    return [path.name, f"{path.name}/"] if path.is_dir() else [path.stem, path.name]


def alphabetical(name: str) -> str:
    """Return a key that sorts Álvaro before Berta, as a class list does."""
    letters = unicodedata.normalize("NFD", name.casefold())
    return "".join(each for each in letters if not unicodedata.combining(each))
