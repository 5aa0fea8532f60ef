"""Writes every LaTeX table of klsf, so that it needs no package and fits a plain article's page.

LaTeX can't shrink a table, or go on to the next page, without a package. So we work out the widths
here. Long text is wrapped, and a table that is too wide or too long is written as several.
"""

from collections.abc import Collection, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from klsf_core.comparison.latex_text import latex_text, text_width, widest_word, wrapped

# Widths are in em of the table's type. These two limits hold for an article of 10, 11 or 12 pt.
_PAGE_WIDTH = 38.8
_PAGE_LINES = 42
_GAP = 0.6  # between two columns
_BOLD = 1.16  # how many times wider bold type is
_NARROWEST_TEXT = 5.0
_LONGEST_WORD = 6.5  # a longer word may be broken with a hyphen
_CELL_LINES = 16  # a column is wide enough to wrap its longest text in about this many lines
_START = rf"\noindent{{\footnotesize\frenchspacing\setlength{{\tabcolsep}}{{{_GAP / 2}em}}%"
_RULE = r"\hline"


class Column(NamedTuple):
    """One column of a table, as plain text."""

    title: str
    cells: Sequence[str]
    is_text: bool = False  # text is set to the left and may be wrapped, unlike numbers
    bold: Collection[int] = ()  # the rows whose number is bold, counted from 0
    group: str | None = None  # a heading above the title; neighbours that share it stay together


class _Sized(NamedTuple):
    """A column with the least width that it needs, and the width at which nothing is wrapped."""

    column: Column
    least: float
    full: float


def columns_of(
    titles: Sequence[str], rows: Sequence[Sequence[str]], text: Collection[int] = ()
) -> list[Column]:
    """Return the columns of a table that is given by rows. `text` lists those that hold text."""
    return [
        Column(title, [row[place] for row in rows], place in text)
        for place, title in enumerate(titles)
    ]


def latex_table(columns: Sequence[Column], repeated: int, has_total: bool = False) -> str:
    """Return the table as LaTeX.

    The first `repeated` columns name each row, so every part of a wide table has them. If
    `has_total` is true, a line sets the last row apart.
    """
    keys = [_sized(each) for each in columns[:repeated]]
    parts = [list(keys)]
    for block in _blocks(columns[repeated:]):
        if len(parts[-1]) > repeated and _spare_width(parts[-1] + block) < 0:
            parts.append(list(keys))
        parts[-1] += block
    return "\n\\medskip\n".join(each for part in parts for each in _tabulars(part, has_total))


def _groups(columns: Sequence[Column]) -> Iterator[tuple[str | None, list[int]]]:
    """Yield each heading with the places of its columns. Any other column comes alone."""
    for group, places in groupby(range(len(columns)), lambda place: columns[place].group):
        if group is None:
            yield from ((None, [place]) for place in places)
        else:
            yield group, list(places)


def _blocks(columns: Sequence[Column]) -> Iterator[list[_Sized]]:
    """Yield the columns that must stay together. The last of a group makes room for the heading."""
    for group, places in _groups(columns):
        *others, last = (_sized(columns[place]) for place in places)
        heading, taken = text_width(group or ""), sum(each.least + _GAP for each in others)
        least = max(last.least, _least_for_text(group or "") - taken)
        yield [*others, _Sized(last.column, least, max(last.full, heading - taken))]


def _sized(column: Column) -> _Sized:
    widths = (
        text_width(cell) * (_BOLD if row in column.bold else 1)
        for row, cell in enumerate(column.cells)
    )
    widest = max(widths, default=0)
    least = max(map(_least_for_text, set(column.cells)), default=0) if column.is_text else widest
    title = column.title
    return _Sized(column, max(least, widest_word(title)), max(widest, text_width(title)))


def _least_for_text(text: str) -> float:
    width, word = text_width(text), min(widest_word(text), _LONGEST_WORD)
    return min(width, max(_NARROWEST_TEXT, word, width / _CELL_LINES))


def _spare_width(part: Sequence[_Sized]) -> float:
    return _PAGE_WIDTH - sum(each.least for each in part) - _GAP * (len(part) - 1)


def _widths(part: Sequence[_Sized]) -> list[float]:
    """Share out the spare width evenly: first to names and notes, and the rest to titles."""
    widths, spare = [each.least for each in part], _spare_width(part)
    by_need = sorted(range(len(part)), key=lambda place: part[place].full - part[place].least)
    holds_text = [each.column.is_text or each.column.group is not None for each in part]
    for is_text in (True, False):
        places = [place for place in by_need if holds_text[place] == is_text]
        for done, place in enumerate(places):
            widths[place] = min(part[place].full, widths[place] + spare / (len(places) - done))
            spare -= widths[place] - part[place].least
    return widths


def _tabulars(part: Sequence[_Sized], has_total: bool) -> Iterator[str]:
    """Yield a tabular of these columns for each page that their rows fill."""
    columns, widths = [each.column for each in part], _widths(part)
    alignment = "".join(
        "|" * (group is not None) + "".join("l" if columns[at].is_text else "r" for at in places)
        for group, places in _groups(columns)
    )
    head, head_lines = _head(columns, widths)
    pages: list[list[str]] = [[]]
    used, count = head_lines, len(columns[0].cells)
    for row in range(count):
        latex, lines = _row([_cell(*each, row) for each in zip(columns, widths, strict=True)])
        if pages[-1] and used + lines > _PAGE_LINES:
            pages.append([])
            used = head_lines
        if has_total and row == count - 1 and pages[-1]:
            pages[-1].append(_RULE)
        pages[-1].append(latex)
        used += lines
    start = [_START, rf"\begin{{tabular}}{{@{{}}{alignment}@{{}}}}", _RULE, head, _RULE]
    for page in pages:
        yield "\n".join([*start, *page, _RULE, r"\end{tabular}}", ""])


def _head(columns: Sequence[Column], widths: Sequence[float]) -> tuple[str, int]:
    """Return the titles, under the headings of their groups, and how many lines they fill."""
    titles, lines = _row([_title(*each) for each in zip(columns, widths, strict=True)])
    if all(each.group is None for each in columns):
        return titles, lines
    cells = []
    for group, places in _groups(columns):
        width = sum(widths[place] + _GAP for place in places) - _GAP
        latex, count = _fitted(group or "", width, "b", r"\centering")
        # The last column has no gap on its right.
        alignment = "c@{}" if places[-1] == len(columns) - 1 else "c"
        spanning = rf"\multicolumn{{{len(places)}}}{{{alignment}}}{{{latex}}}"
        cells.append(("" if group is None else spanning, count))
    headings, heading_lines = _row(cells)
    return f"{headings}\n{titles}", heading_lines + lines


def _title(column: Column, width: float) -> tuple[str, int]:
    if len(column.title) == 1 and column.title.isascii() and column.title.isalpha():
        return f"${column.title}$", 1
    return _fitted(column.title, width, "b", r"\raggedright" if column.is_text else r"\raggedleft")


def _cell(column: Column, width: float, row: int) -> tuple[str, int]:
    latex, lines = _fitted(column.cells[row], width, "t", r"\raggedright")
    return rf"\textbf{{{latex}}}" if row in column.bold else latex, lines


def _fitted(text: str, width: float, position: str, alignment: str) -> tuple[str, int]:
    """Return the text as LaTeX that is no wider than this, and how many lines it fills."""
    width += 0.001  # a sum of widths may come out a little too small
    if text_width(text) <= width:
        return latex_text(text), 1
    latex, lines = wrapped(text, width)
    return rf"\parbox[{position}]{{{width:.2f}em}}{{{alignment}\strut {latex}\strut}}", lines


def _row(cells: Sequence[tuple[str, int]]) -> tuple[str, int]:
    latex = " & ".join(cell for cell, _ in cells)
    # LaTeX would read a [ or a * here as part of the \\ that ends the row above.
    guard = "{}" if latex.lstrip().startswith(("[", "*")) else ""
    return rf"{guard}{latex} \\", max(lines for _, lines in cells)
