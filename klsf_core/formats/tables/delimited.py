"""Reads and writes CSV, TSV and similar text tables, as rows of cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice

from klsf_core.errors import InputError
from klsf_core.formats.tables.column_titles import names_columns
from klsf_core.formats.tables.missing_values import without_bare_marks
from klsf_core.formats.text import Text, tidy
from klsf_core.problem.limits import MAX_CELLS, MAX_EDGES
from klsf_core.words import counted

Row = tuple[int, list[str]]  # a line number and its cells

# In a tie the earlier delimiter wins, because commas and spaces also occur inside cells.
_DELIMITERS = "\t;|, "
_HEADING_LINES = 100
_FREE_CELLS, _CELLS_PER_BYTE = 3_000_000, 40
_SENTINEL = "\0"
_COMMENT = re.compile("#|%|//")
# A spreadsheet runs a cell that starts like this as a formula, so we put an apostrophe before it.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def read_rows(
    text: Text, as_written: bool = True, may_end_short: bool = False, has_spaces: bool = False
) -> Iterator[Row]:
    """Yield each row that is not blank, with its line number and its trimmed cells.

    Unless `as_written`, an NA that R wrote for a missing value becomes an empty cell. `has_spaces`
    says that cells hold spaces, as people's names do, so that a space never separates them.
    """
    return within_cell_limit(_rows(text, as_written, may_end_short, has_spaces), text.size)


def within_cell_limit(rows: Iterable[Row], file_size: int) -> Iterator[Row]:
    """Yield the rows, but refuse a table that would take far more memory than its file.

    Readers fill short rows with empty cells, so one very long row makes every row that long.
    """
    most, width, line = min(_FREE_CELLS + _CELLS_PER_BYTE * file_size, MAX_CELLS), 0, 0
    for count, row in enumerate(rows, 1):
        if len(row[1]) > width:
            line, width = row[0], len(row[1])
        if count * width > most:
            raise InputError(
                f"The table is too large: line {line} has {width:,} columns, and there are at "
                f"least {count:,} rows. Delete any stray cells beside or below the table."
            )
        yield row


def _rows(text: Text, as_written: bool, may_end_short: bool, has_spaces: bool) -> Iterator[Row]:
    if text.has_more_lines_than(MAX_EDGES + _HEADING_LINES):
        raise InputError(f"Too many rows: the limit is {MAX_EDGES:,} edges.")
    plain = (line for line in text.lines() if line.strip() and not _COMMENT.match(line))
    sample = list(islice(plain, 60)) or list(islice(filter(str.strip, text.lines()), 60))
    delimiter = _find_delimiter(sample)
    delimiter = "\t" if has_spaces and delimiter == " " else delimiter
    lines: Iterable[str] = _without_comments(text, delimiter, sample)
    lines = map(str.strip, lines) if delimiter == " " else lines
    if not as_written:
        lines = without_bare_marks(lines, sample, delimiter, text.notes)
    reader = csv.reader(chain(lines, [_SENTINEL]), delimiter=delimiter, skipinitialspace=True)
    number, widths = 1, [0, 0]
    try:
        for cells in reader:
            if cells == [_SENTINEL]:
                break
            if reader.line_num > number and any(
                _SENTINEL in cell or ("\n" in cell and delimiter in cell) for cell in cells
            ):
                raise InputError(f"Line {number} opens a quote that it never closes.")
            cells = [_unguarded(tidy(cell)) for cell in cells]
            if any(cells):
                widths = [widths[1], len(cells)]
                yield number, cells
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"Line {number} can't be read as a table row: {error}.") from None
    if 0 < widths[1] < min(widths[0], 3) and not (text.ends_with_line_end or may_end_short):
        raise InputError(f"The file is cut off in line {number - 1}: that row is incomplete.")


def write_rows(rows: Iterable[Sequence[object]], delimiter: str = ",") -> bytes:
    """Return the rows as a UTF-8 file with a byte-order mark, which Excel needs to show accents."""
    output = io.StringIO()
    csv.writer(output, delimiter=delimiter).writerows(map(_guarded, row) for row in rows)
    return output.getvalue().encode("utf-8-sig")


def titles_in_comment(line: str) -> list[str]:
    """Return the column titles in a comment line, or an empty list if it has none."""
    words = re.split(r"[\s,;|]+", line.lstrip("#%/").rpartition(":")[2].strip())
    return words if _COMMENT.match(line) and names_columns(words) else []


def _without_comments(text: Text, delimiter: str, sample: list[str]) -> Iterator[str]:
    """Yield the lines, with each comment turned into a blank line.

    A comment that holds the titles becomes the header. A line that has the shape of a row is kept,
    because it may start with a name such as #1.
    """

    def width_of(line: str) -> int:
        with suppress(csv.Error):
            return len(next(csv.reader([line.strip()], delimiter=delimiter, skipinitialspace=True)))
        return 0

    widths = Counter(map(width_of, sample))
    width = max(widths, key=widths.__getitem__, default=0)

    def is_row(line: str) -> bool:
        if delimiter != " ":
            return width_of(line) >= 3
        is_bare_mark = not line.split()[0].strip("#%/")
        return width_of(line) == width and (not is_bare_mark or bool(titles_in_comment(line)))

    skipped = 0
    for line in text.lines():
        if line[0] not in "#%/" or not _COMMENT.match(line):
            yield line
        elif len(titles := titles_in_comment(line)) == width:
            yield delimiter.join(titles) + "\n"
        elif is_row(line):
            yield line
        else:
            skipped += 1
            yield "\n"
    if skipped:
        text.notes.append(f"Skipped {counted(skipped, 'comment line')}.")


def _find_delimiter(sample: list[str]) -> str:
    def agreeing_rows(delimiter: str) -> int:
        try:
            rows = list(
                csv.reader(map(str.strip, sample), delimiter=delimiter, skipinitialspace=True)
            )
        except csv.Error:
            return 0
        return max(Counter(len(row) for row in rows if len(row) > 1).values(), default=0)

    votes = {delimiter: agreeing_rows(delimiter) for delimiter in _DELIMITERS[:-1]}
    best = max(votes, key=votes.__getitem__)
    # Rows of different lengths give few votes, so also look whether every row has the delimiter.
    is_everywhere = all(best in line for line in sample)
    return best if is_everywhere or 3 * votes[best] > agreeing_rows(" ") else " "


def _guarded(cell: object) -> object:
    return "'" + cell if isinstance(cell, str) and _FORMULA.match(cell) else cell


def _unguarded(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and _FORMULA.match(cell) else cell
