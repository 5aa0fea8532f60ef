"""Reads and writes xlsx workbooks, as rows of cells."""

import io
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import openpyxl
from openpyxl.cell import WriteOnlyCell

from klsf_core.errors import InputError
from klsf_core.formats.tables.delimited import Row
from klsf_core.formats.text import tidy
from klsf_core.problem.limits import check_bytes

MAX_ROWS = 1_048_576  # the limit of the xlsx format
_MAX_COLUMNS = 64


def read_rows(data: bytes, notes: list[str]) -> Iterator[Row]:
    """Yield the rows of the first sheet that holds a table."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_bytes(sum(part.file_size for part in archive.infolist()), "The unpacked workbook")
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        for sheet in book.worksheets:
            if any(len(cells) > 2 for _, cells in _sheet_rows(sheet)):
                if len(book.worksheets) > 1:
                    notes.append(
                        f"Read only the sheet {sheet.title!r}, one of {len(book.worksheets)}."
                    )
                yield from _sheet_rows(sheet)
                return
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error type of its own for a damaged file
        raise InputError(f"This zip file is not a readable xlsx workbook: {error}.") from None


def _sheet_rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs save a wrong size for the sheet
    for number, values in enumerate(sheet.iter_rows(max_col=_MAX_COLUMNS, values_only=True), 1):
        if number > MAX_ROWS:
            raise InputError(f"The sheet claims more than {MAX_ROWS:,} rows.")
        width = max(
            (place for place, value in enumerate(values, 1) if value is not None), default=0
        )
        cells = [cell_text(value) for value in values[:width]]
        if any(cells):
            yield number, cells


def cell_text(value: object) -> str:
    """Return a cell's value as text. A whole number such as 3.0 becomes 3."""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else tidy(str(value))


def write_rows(rows: Iterable[Sequence[str | int]]) -> bytes:
    """Return the rows as an xlsx file with one sheet."""
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("edges")
    for row in rows:
        cells = [WriteOnlyCell(sheet, value) for value in row]
        for cell in cells:
            if isinstance(cell.value, str):
                cell.data_type = "s"  # or =1+1 would be stored as a formula
        sheet.append(cells)
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()
