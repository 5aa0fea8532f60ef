"""Reads a class list: the id and the name of each student."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from klsf_core.errors import InputError, quoted, whole_number
from klsf_core.formats.reading import from_any_sheet
from klsf_core.formats.tables.column_titles import bare
from klsf_core.formats.tables.delimited import Row
from klsf_core.words import counted

MOST_STUDENTS = 1000

_HEADING_ROWS = 12
_STUDENT = "(?:student|pupil|learner|participant|user|alumn[oa]s?|estudiantes?|etudiante?)"
_OF_STUDENT = f"(?:(?:del?)?{_STUDENT})?"
# Titles as `bare` writes them. An id under an earlier title is preferred.
_IDS = (
    f"{_STUDENT}?(?:id|identifier)(?:number|no)?{_OF_STUDENT}|{_STUDENT}(?:number|no|nr|code)"
    f"|(?:numero|num|no)(?:de)?(?:id|{_STUDENT})|identificador",
    f"(?:numero|num|no)?(?:de)?(?:dni|nif|nie|nia|niu|matricula|expediente|codigo){_OF_STUDENT}"
    "|matrikel(?:nummer|nr)|(?:registration|roll|matriculation)(?:number|no)|sisuserid",
    "user(?:name)?|(?:sis)?login(?:id)?|(?:nombrede)?usuario",
    "e?mail(?:address)?|(?:direccionde)?correo(?:electronico)?|courriel",
)
_FIRST_NAMES = "(?:first|given|fore)names?|nombre|prenom|vorname"
_LAST_NAMES = (
    "(?:last|family|sur)names?|(?:primer|segundo)?apellidos?[12]?|nom|(?:nach|familien)name"
)
_WHOLE_NAMES = (
    f"{_STUDENT}?(?:full)?names?|{_STUDENT}s?|nombre(?:completo|y?apellidos|del?{_STUDENT})"
    "|apellidosy?nombre"
)
_NO_STUDENT = ("pointspossible", "manualposting")  # rows that Canvas puts under its header
_LIKE_AN_ID = re.compile(r"\S*[\d@]\S*")


class Student(NamedTuple):
    """One student. Either field may be empty, but not both."""

    id: str
    name: str

    @property
    def identity(self) -> str:
        """What decides the student's exercise. It stays the same when a list is saved again.

        A spreadsheet may turn 007 into 7 or 7.0, and people change capitals and spaces.
        """
        text = unicodedata.normalize("NFKC", self.id or self.name).casefold()
        if (number := text.removesuffix(".0")).isdecimal():
            return number.lstrip("0") or "0"
        return "".join(text.split()) if self.id else " ".join(text.replace(",", " ").split())

    def __str__(self) -> str:
        return f"{self.name} ({self.id})" if self.name and self.id else self.name or self.id


class ClassList(NamedTuple):
    """The students in the order of their file, and a sentence that says how it was read."""

    students: tuple[Student, ...]
    reading: str


class _Columns(NamedTuple):
    id: int | None
    names: list[int]


def numbered_class(count: int) -> ClassList:
    """Return a class with no names, whose ids are 1, 2, 3…"""
    count = whole_number("The number of students", count, 1, MOST_STUDENTS)
    students = tuple(Student(str(number), "") for number in range(1, count + 1))
    return ClassList(students, f"The sheets have no names, and the ids 1 to {count}.")


def read_class_list(data: bytes) -> ClassList:
    """Read a class list from the bytes of a text table or a workbook."""
    return from_any_sheet(data, _from_rows, may_end_short=True, has_spaces=True)


def _from_rows(source: Iterator[Row]) -> ClassList:
    with_text = (row for row in source if any(map(str.isalnum, "".join(row[1]))))
    rows = list(islice(with_text, MOST_STUDENTS + 2 * _HEADING_ROWS))
    width = max((len(cells) for _, cells in rows), default=0)
    rows = [(line, cells + [""] * (width - len(cells))) for line, cells in rows]
    titles, body = _split_at_header(rows)
    if not body:
        raise InputError("The class list has no students.")
    if len(body) > MOST_STUDENTS:
        raise InputError(f"The class list has more than {MOST_STUDENTS:,} students.")
    table = [cells for _, cells in body]
    columns = _titled_columns(titles, table) if titles else _Columns(None, [])
    if columns.id is None:
        columns = columns._replace(id=_column_of_ids(table, titles, columns.names))
    if not (columns.names or (titles and columns.id is not None)):
        columns = columns._replace(names=_columns_of_names(table, columns.id))
    source_of_ids = "the student's name"
    if columns.id is not None:
        title = titles[columns.id] if titles else ""
        source_of_ids = f"the id in column {quoted(title) if title else columns.id + 1}"
    students = _students(body, columns, source_of_ids)
    reading = (
        f"Read {counted(len(students), 'student')}, and the first is {students[0]}. "
        f"Each exercise comes from the key and {source_of_ids}."
    )
    if not titles and body[0] != rows[0]:
        reading += f" What is above line {body[0][0]} has no id, so it was taken for a heading."
    return ClassList(students, reading)


def _split_at_header(rows: list[Row]) -> tuple[list[str], list[Row]]:
    """Return the titles, or none if there is no header, and the rows of students."""

    def known_titles(place: int) -> int:
        patterns = (*_IDS, _FIRST_NAMES, _LAST_NAMES, _WHOLE_NAMES)
        return sum(len(_matching(each, rows[place][1])) for each in patterns)

    top = range(min(len(rows), _HEADING_ROWS))
    # Of equal rows, the last is taken, since a title such as "Students" may stand above the header.
    header = max(reversed(top), key=known_titles, default=None)
    if header is not None and known_titles(header):
        titles = rows[header][1]
        body = (row for row in rows[header + 1 :] if row[1] != titles)
        return titles, [row for row in body if bare("".join(row[1][:1])) not in _NO_STUDENT]
    # With no title that we know, the students start at the first row that has an id.
    ids = [at for at, (_, cells) in enumerate(rows) if sum(map(bool, cells)) > 1 and _has_id(cells)]
    return [], rows[ids[0] :] if 2 * len(ids) > len(rows) and _is_heading(rows[: ids[0]]) else rows


def _has_id(cells: Sequence[str]) -> bool:
    return any(map(_LIKE_AN_ID.fullmatch, cells))


def _is_heading(rows: list[Row]) -> bool:
    """Say whether these rows can be titles, and not students whose id was left empty."""
    return all(cells[0] for _, cells in rows)


def _matching(pattern: str, titles: Sequence[str]) -> list[int]:
    return [at for at, title in enumerate(titles) if re.fullmatch(pattern, bare(title))]


def _titled_columns(titles: list[str], table: list[list[str]]) -> _Columns:
    def used(pattern: str) -> list[int]:
        return [at for at in _matching(pattern, titles) if any(cells[at] for cells in table)]

    # A column with a few gaps is still taken. If a new student's gap made us take another column,
    # everybody's exercise would change.
    id_at = next((at for each in _IDS for at in used(each)), None)
    first, last, whole = used(_FIRST_NAMES)[:1], used(_LAST_NAMES), used(_WHOLE_NAMES)[:1]
    names = first + last if first and last else first + whole + last
    return _Columns(id_at, [at for at in names if at != id_at])


def _column_of_ids(table: list[list[str]], titles: list[str], names: list[int]) -> int | None:
    """Find a column of ids by its values. Row numbers won't do: they shift when a row is added."""
    if names and titles:  # the other columns may hold marks or groups, which change
        return None
    for at, column in enumerate(zip(*table, strict=True)):
        counts_rows = [each.rstrip(".") for each in column] == [
            str(number) for number in range(1, len(column) + 1)
        ]
        is_like_ids = 2 * len({each for each in column if _LIKE_AN_ID.fullmatch(each)}) > len(
            column
        )
        if is_like_ids and not (counts_rows and len(table[0]) > 1):
            return at
    return None


def _columns_of_names(table: list[list[str]], id_at: int | None) -> list[int]:
    """Return the first two columns whose cells are mostly words."""

    def has_words(at: int) -> bool:
        filled = [cells[at] for cells in table if cells[at]]
        return 2 * sum(not _LIKE_AN_ID.fullmatch(each) for each in filled) > len(filled)

    return [at for at in range(len(table[0])) if at != id_at and has_words(at)][:2]


def _students(body: list[Row], columns: _Columns, source_of_ids: str) -> tuple[Student, ...]:
    students, lines = [], dict[str, int]()
    for line, cells in body:
        name = " ".join(" ".join(cells[at] for at in columns.names).split())
        student = Student("" if columns.id is None else cells[columns.id], name)
        if not (student.name if columns.id is None else student.id):
            raise InputError(f"Line {line} lacks {source_of_ids}. Fill it in, or delete the line.")
        if (first := lines.setdefault(student.identity, line)) != line:
            raise InputError(
                f"Line {line} repeats the id {quoted(student.id)} of line {first}."
                if student.id
                else f"Line {line} repeats the name {quoted(name)} of line {first}. If they are "
                "two students, add a column with the title id."
            )
        students.append(student)
    return tuple(students)
