"""Reads the sheets of an OpenDocument workbook, which LibreOffice saves as .ods.

Such a file writes a run of equal rows or cells only once. We keep those runs as they are, so that
a stray cell in a far corner costs no memory.
"""

import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element, iterparse

from klsf_core.errors import InputError

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_TIME = re.compile(r"PT(\d+)H(\d+)M([\d.]+)S")
_MOST_COLUMNS, _MOST_SPACES = 16_384, 100

_CellRun = tuple[range, object]  # the columns, and the value in each of them


@dataclass
class OdsSheet:
    """One sheet. `runs` holds the indices of equal rows, with their filled cells."""

    is_visible: bool
    runs: list[tuple[range, list[_CellRun]]] = field(default_factory=list)

    def values(self) -> Iterator[tuple[int, list[object]]]:
        """Yield each row that is not empty, with its number."""
        for rows, cells in self.runs:
            values: list[object] = []
            for columns, value in cells:
                values += [None] * (columns.start - len(values)) + [value] * len(columns)
            yield from ((row + 1, values) for row in rows)


def read_sheets(archive: zipfile.ZipFile) -> dict[str, OdsSheet]:
    """Return the sheets by their titles."""
    sheets, hidden_styles, sheet, row = {}, set(), OdsSheet(True), 0
    for _, element in iterparse(archive.open("content.xml")):
        if element.tag == f"{_STYLE}style":
            if any(each.get(f"{_TABLE}display") == "false" for each in element):
                hidden_styles.add(element.get(f"{_STYLE}name"))
        elif element.tag == f"{_TABLE}table-row":
            first, row = row, row + int(element.get(f"{_TABLE}number-rows-repeated", 1))
            if cells := list(_filled_cells(element)):
                sheet.runs.append((range(first, row), cells))
            element.clear()
        elif element.tag == f"{_TABLE}table":
            sheet.is_visible = element.get(f"{_TABLE}style-name") not in hidden_styles
            sheets[element.get(f"{_TABLE}name", "")] = sheet
            sheet, row = OdsSheet(True), 0
    return sheets


def _filled_cells(row: Element) -> Iterator[_CellRun]:
    column = 0
    for cell in row:
        repeats = max(int(cell.get(f"{_TABLE}number-columns-repeated", 1)), 1)
        first, column = column, column + repeats
        if (value := _value(cell)) != "":
            if column > _MOST_COLUMNS:
                raise InputError(f"The sheet claims more than {_MOST_COLUMNS:,} columns.")
            yield range(first, column), value


def _value(cell: Element) -> object:
    """Return a cell's own number or date, which its format may hide, or else the text it shows."""
    if cell.get(f"{_CALC}value-type") != "error":
        if number := cell.get(f"{_OFFICE}value"):
            return float(number)
        if truth := cell.get(f"{_OFFICE}boolean-value"):
            return truth == "true"
        if date := cell.get(f"{_OFFICE}date-value"):
            return date.replace("T", " ")
        if time := _TIME.fullmatch(cell.get(f"{_OFFICE}time-value", "")):
            return ":".join(time.groups())
        if text := cell.get(f"{_OFFICE}string-value"):
            return text
    return "\n".join(map(_text, cell.iterfind(f"{_TEXT}p")))


def _text(element: Element) -> str:
    if element.tag == f"{_TEXT}s":
        return " " * min(int(element.get(f"{_TEXT}c", 1)), _MOST_SPACES)
    start = {f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}.get(element.tag, element.text or "")
    return start + "".join(_text(child) + (child.tail or "") for child in element)
