"""Collects the four files of a class's exercises."""

from collections.abc import Mapping

from klsf_core.exercises.exercise import Exercise
from klsf_core.formats.class_list import Student
from klsf_core.formats.tables.delimited import write_rows
from klsf_core.reports.exercises.moodle import moodle_xml
from klsf_core.reports.exercises.paper import answers_html, sheets_html

CONTENTS = {
    "sheets.html": "one page for each student, to print on A4 or Letter",
    "answers.html": "the worked solutions, and the key",
    "answers.csv": "the right answers, with one row for each student",
    "moodle.xml": "the same exercises, as questions that Moodle marks",
}


def class_files(exercises: Mapping[Student, Exercise], key: str) -> dict[str, bytes]:
    """Return the content of each file, by its name."""
    files = (
        sheets_html(exercises),
        answers_html(exercises, key),
        _answers_csv(exercises),
        moodle_xml(exercises.values()),
    )
    return dict(zip(CONTENTS, files, strict=True))


def _answers_csv(exercises: Mapping[Student, Exercise]) -> bytes:
    titles = [
        f"{number}. {step.title or question.title}: {blank.title}"
        for number, question, step in next(iter(exercises.values())).steps
        for blank in step.blanks
    ]
    rows = (
        [*student, *(blank.answer for *_, step in exercise.steps for blank in step.blanks)]
        for student, exercise in exercises.items()
    )
    return write_rows([["id", "name", *titles], *rows])
