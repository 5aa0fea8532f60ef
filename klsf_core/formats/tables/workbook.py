"""Reads xlsx, xls and ods workbooks as rows of cells, and writes xlsx."""

import io
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import openpyxl
from openpyxl.cell import WriteOnlyCell
from python_calamine import CalamineWorkbook

from klsf_core.errors import InputError, quoted
from klsf_core.formats.archives import ZIP
from klsf_core.formats.tables.delimited import Row
from klsf_core.formats.text import tidy
from klsf_core.problem.limits import check_bytes
from klsf_core.words import listed

MAX_ROWS = 1_048_576  # the limit of the xlsx format
OWN_SHEET = "edges"  # the title of the sheet that klsf writes
_XLS = b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    """Say whether unpacked data is a workbook."""
    return data.startswith((ZIP, _XLS))


class Workbook:
    """A workbook that is open for reading. `sheets` lists the titles of its sheets.

    calamine reads xls and ods. It could read xlsx too, but it keeps a whole sheet in memory with
    all its empty cells, and one stray cell in a far corner would exhaust the memory.
    """

    def __init__(self, data: bytes) -> None:
        self._xlsx: Any = None
        with _explaining_errors():
            parts = zipfile.ZipFile(io.BytesIO(data)).infolist() if data.startswith(ZIP) else []
            check_bytes(sum(part.file_size for part in parts), "The unpacked workbook")
            if any(part.filename.startswith("xl/") for part in parts):
                with warnings.catch_warnings(action="ignore"):
                    self._xlsx = openpyxl.load_workbook(
                        io.BytesIO(data), read_only=True, data_only=True
                    )
                self.sheets: list[str] = [sheet.title for sheet in self._xlsx.worksheets]
            else:
                self._other = CalamineWorkbook.from_filelike(io.BytesIO(data))
                self.sheets = self._other.sheet_names
        if not self.sheets:
            raise InputError("The workbook has no sheet.")

    def rows(self, sheet: str) -> Iterator[Row]:
        """Yield the rows of a sheet that are not blank."""
        if sheet not in self.sheets:
            known = listed([quoted(each) for each in self.sheets], 10)
            raise InputError(f"There is no sheet {quoted(sheet)}. The workbook has {known}.")
        with _explaining_errors():
            for number, values in enumerate(self._values(sheet), 1):
                if number > MAX_ROWS:
                    raise InputError(f"The sheet claims more than {MAX_ROWS:,} rows.")
                cells = [cell_text(value) for value in values]
                while cells and not cells[-1]:
                    cells.pop()
                if cells:
                    yield number, cells

    def _values(self, sheet: str) -> Any:
        if self._xlsx is None:
            return self._other.get_sheet_by_name(sheet).to_python(skip_empty_area=False)
        self._xlsx[sheet].reset_dimensions()  # some programs save a wrong size for the sheet
        return self._xlsx[sheet].iter_rows(values_only=True)


@contextmanager
def _explaining_errors() -> Iterator[None]:
    try:
        yield
    except (InputError, GeneratorExit, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a fault inside calamine is not even an Exception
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
