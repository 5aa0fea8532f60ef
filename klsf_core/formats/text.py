"""Turns a file's bytes into text, whatever its encoding and line ends."""

import codecs
import io
import unicodedata
import weakref
from collections.abc import Iterator
from itertools import filterfalse, islice
from typing import ClassVar, cast

from klsf_core.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_END_OF_FILE_MARK = b"\x1a"
_NOT_TEXT = "The file is not text or a workbook: it has bytes of value zero."


class Text:
    """The text of a file, which can be read many times.

    `notes` collects what was skipped or assumed while reading it.
    """

    latest_pass: ClassVar[tuple[weakref.ref[io.TextIOWrapper] | None, int]] = None, 0

    def __init__(self, data: bytes) -> None:
        self.notes: list[str] = []
        self.size, encoding = len(data), marked_encoding(data)
        if not encoding and b"\0" in data:
            raise InputError(_NOT_TEXT)
        try:
            text = data.decode(encoding or "utf-8")
        except UnicodeDecodeError as error:
            text = self._decode_legacy(data, encoding, error)
        self._utf8 = text.lstrip("\ufeff").encode().rstrip(_END_OF_FILE_MARK)
        if b"\0" in self._utf8:
            raise InputError(_NOT_TEXT)
        if not text or text.isspace():
            raise InputError("The file is empty.")
        self.ends_with_line_end = self._utf8.rstrip(b" \t").endswith((b"\n", b"\r"))

    def lines(self) -> Iterator[str]:
        """Go through the lines from the start. `share_read` reports the progress."""
        opened = self._open()
        Text.latest_pass = weakref.ref(opened), len(self._utf8)
        return opened

    @staticmethod
    def share_read() -> float | None:
        """Return how much of the latest text this process has read, from 0 to 1.

        Return None if no text is being read.
        """
        reference, size = Text.latest_pass
        opened = reference() if reference else None
        return cast(io.BytesIO, opened.buffer).tell() / size if opened and size else None

    def has_more_lines_than(self, count: int) -> bool:
        """Say whether more than `count` lines are not blank."""
        if max(self._utf8.count(b"\n"), self._utf8.count(b"\r")) < count:
            return False
        return next(islice(filterfalse(str.isspace, self.lines()), count, None), None) is not None

    def read(self, size: int = -1) -> str:
        """Return the first `size` characters, or by default the whole text."""
        return self._open().read(size)

    def _open(self) -> io.TextIOWrapper:
        return io.TextIOWrapper(io.BytesIO(self._utf8), encoding="utf-8", newline=None)

    def _decode_legacy(self, data: bytes, marked: str | None, error: UnicodeDecodeError) -> str:
        line = data.count(b"\n", 0, error.start) + 1
        if marked:
            raise InputError(f"Line {line} is not valid {marked}: the file is damaged or cut off.")
        # If earlier accents were valid UTF-8, the file is damaged and not in another encoding.
        if not data[: error.start].isascii():
            raise InputError(f"Line {line} is not valid UTF-8, though the lines before it are.")
        try:
            text = data.decode("cp1252")
        except UnicodeDecodeError:
            raise InputError(
                f"Line {line} is neither UTF-8 nor Windows-1252. Save the file as UTF-8 text."
            ) from None
        self.notes.append(f"Line {line} is not UTF-8, so the file was read as Windows-1252.")
        return text


def tidy(cell: str) -> str:
    """Trim a cell and write its spaces and accents in one standard way.

    Then cells that look the same are equal.
    """
    return (
        cell if cell.isascii() else unicodedata.normalize("NFC", cell.replace("\xa0", " "))
    ).strip()


def marked_encoding(data: bytes) -> str | None:
    """Return the encoding that the first bytes show, or None if they show none."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:400]
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if zeros.count(0) > len(start) // 4:
            return encoding
    return None
