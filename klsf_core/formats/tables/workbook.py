"""Reads xlsx, xls and ods workbooks as rows of cells, and writes xlsx."""

import io
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache, partial
from typing import Any

import openpyxl
import xlrd
from openpyxl.cell import WriteOnlyCell

from klsf_core.errors import InputError, quoted
from klsf_core.formats.archives import XLS, ZIP, open_zip
from klsf_core.formats.tables import ods
from klsf_core.formats.tables.delimited import Row, within_cell_limit
from klsf_core.formats.text import tidy
from klsf_core.problem.limits import check_bytes
from klsf_core.words import listed

MAX_ROWS = 1_048_576  # the limit of the xlsx format
OWN_SHEET = "edges"  # the title of the sheet that klsf writes

_Values = Iterator[tuple[int, Sequence[object]]]  # each row's number and values
_Sheet = tuple[str, bool, Callable[[], _Values]]  # its title, whether it is visible, and its rows


def is_workbook(data: bytes) -> bool:
    """Say whether unpacked data is a workbook."""
    return data.startswith((ZIP, XLS))


class Workbook:
    """A workbook that is open for reading. `sheets` lists its titles, with the `hidden` ones last.

    Each kind of workbook has a reader that gives one row at a time. A reader that keeps the whole
    sheet, with all its empty cells, would run out of memory on one stray cell in a far corner.
    """

    def __init__(self, data: bytes) -> None:
        self._size = len(data)
        with _explaining_errors():
            sheets = list(self._zipped_sheets(data) if data.startswith(ZIP) else _xls_sheets(data))
        if not sheets:
            raise InputError("The workbook has no sheet.")
        self._values = {title: values for title, _, values in sheets}
        self.hidden = [title for title, is_visible, _ in sheets if not is_visible]
        self.sheets = sorted(self._values, key=self.hidden.__contains__)

    def rows(self, sheet: str) -> Iterator[Row]:
        """Yield the rows of a sheet that are not blank."""
        if sheet not in self.sheets:
            known = listed([quoted(each) for each in self.sheets], 10)
            raise InputError(f"There is no sheet {quoted(sheet)}. The workbook has {known}.")
        with _explaining_errors():
            yield from within_cell_limit(_text_rows(self._values[sheet]()), self._size)

    def _zipped_sheets(self, data: bytes) -> Iterator[_Sheet]:
        archive = open_zip(data)
        self._size = sum(part.file_size for part in archive.infolist())
        check_bytes(self._size, "The unpacked workbook")
        if "mimetype" in archive.namelist():
            for title, each in ods.read_sheets(archive).items():
                yield title, each.is_visible, each.values
            return
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        for sheet in book.worksheets:
            yield sheet.title, sheet.sheet_state == "visible", partial(_xlsx_values, sheet)


def _xlsx_values(sheet: Any) -> _Values:
    sheet.reset_dimensions()  # some programs save a wrong size for the sheet
    return enumerate(sheet.iter_rows(values_only=True), 1)


def _xls_sheets(data: bytes) -> Iterator[_Sheet]:
    book = xlrd.open_workbook(file_contents=data, ragged_rows=True, logfile=io.StringIO())

    def value(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_DATE:
            moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
            return moment.time() if cell.value < 1 else str(moment).removesuffix(" 00:00:00")
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    def values(sheet: Any) -> _Values:
        return enumerate((list(map(value, row)) for row in sheet.get_rows()), 1)

    return ((each.name, not each.visibility, partial(values, each)) for each in book.sheets())


def _text_rows(rows: _Values) -> Iterator[Row]:
    text = lru_cache(1024, typed=True)(cell_text)  # many cells may share one very long text
    for number, values in rows:
        if number > MAX_ROWS:
            raise InputError(f"The sheet claims more than {MAX_ROWS:,} rows.")
        cells = list(map(text, values))
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield number, cells


@contextmanager
def _explaining_errors() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # each library has errors of its own
        raise InputError(
            f"This is not a readable xlsx, xls or ods workbook: {str(error)[:200]}. "
            "It may be damaged, or protected by a password."
        ) from None


def cell_text(value: object) -> str:
    """Return a cell's value as text. A whole number such as 3.0 becomes 3."""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else tidy(str(value))


def write_rows(rows: Iterable[Sequence[str | int]]) -> bytes:
    """Return the rows as an xlsx file with one sheet."""
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet(OWN_SHEET)
    for row in rows:
        cells = [WriteOnlyCell(sheet, value) for value in row]
        for cell in cells:
            if isinstance(cell.value, str):
                cell.data_type = "s"  # or =1+1 would be stored as a formula
        sheet.append(cells)
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()
