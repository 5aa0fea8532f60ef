"""Reads lines of whole numbers, for the label matrix and the `n m ℓ k` edge list."""

import re
from collections.abc import Iterator

from klsf_core.errors import InputError, quoted
from klsf_core.formats.text import Text

NumberedLines = Iterator[tuple[int, str]]

_SEPARATORS = str.maketrans(",;\t\n\xa0", "     ")
_NOT_A_NUMBER = re.compile(r"[^0-9 ]|[0-9]{16}")


def content_lines(text: Text) -> NumberedLines:
    """Yield each line that is not blank or a comment, with its line number.

    Separators such as commas become spaces.
    """
    for number, line in enumerate(text.lines(), 1):
        line = line.translate(_SEPARATORS).strip(" ")
        if line and line[0] != "#":
            yield number, line


def is_numbers(line: str) -> bool:
    """Say whether a line holds only whole numbers of at most 15 digits."""
    return not _NOT_A_NUMBER.search(line)


def check_numbers(number: int, line: str) -> None:
    """Raise InputError if the line holds anything but whole numbers of at most 15 digits."""
    if fault := _NOT_A_NUMBER.search(line):
        word = line[line.rfind(" ", 0, fault.start()) + 1 :].split(" ", 1)[0]
        raise InputError(
            f"Line {number}: {quoted(word)} is not a whole number from 0 up, "
            "with at most 15 digits."
        )
