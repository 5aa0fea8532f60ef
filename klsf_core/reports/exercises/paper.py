"""Writes the students' sheets and the worked solutions, as HTML to print."""

from collections.abc import Iterable, Mapping
from html import escape
from pathlib import Path

from klsf_core.exercises.exercise import Exercise
from klsf_core.exercises.questions import INTRODUCTION, TIP
from klsf_core.figures.exercise import exercise_svg
from klsf_core.formats.class_list import Student
from klsf_core.reports.exercises.wording import question_html, solution_html

_POLICY = "default-src 'none'; style-src 'unsafe-inline'"
_LINE_FOR_NAME = "Name: " + "_" * 34


def sheets_html(exercises: Mapping[Student, Exercise]) -> bytes:
    """Return one page for each student. It holds no answer, no seed and no key."""
    return _document("Exercises", (_sheet(*each) for each in exercises.items()))


def answers_html(exercises: Mapping[Student, Exercise], key: str) -> bytes:
    """Return a page that gives the key, and then the worked solution of each student's exercise."""
    cover = (
        "<section><header><h1>Solutions: for the teacher only</h1></header>"
        f"<p>The key is <b>{escape(key)}</b>. Keep it secret, because it gives every solution. "
        "With the same key, a longer class list gives each of these students the same exercise "
        "again.</p><p>Each picture shows the set with which a step ends. Its edges are thick, and "
        "each vertex shows the number of its component.</p></section>"
    )
    return _document("Solutions", (cover, *(_solution(*each) for each in exercises.items())))


def _sheet(student: Student, exercise: Exercise) -> str:
    who = _who(student) if student.name else f"{_LINE_FOR_NAME} &nbsp; {_who(student)}"
    questions = "".join(
        f"<div>{question_html(number, question, lambda _: '')}</div>"
        for number, question in enumerate(exercise.questions, 1)
    )
    return (
        f'<section class="sheet"><header><h1>Greedy and VNS by hand</h1><p>{who}</p></header>'
        f"<p>{INTRODUCTION} {TIP}</p>{exercise_svg(exercise.instance)}"
        f'<div class="questions">{questions}</div></section>'
    )


def _solution(student: Student, exercise: Exercise) -> str:
    steps = "".join(
        f"<div><div>{solution_html(number, question, step)}</div>"
        f"{exercise_svg(exercise.instance, step.stages[-1].labels, counts=True)}</div>"
        for number, question, step in exercise.steps
    )
    header = f"<header><h1>Solution</h1><p>{_who(student)}</p></header>"
    return f'<section class="solution">{header}{steps}</section>'


def _who(student: Student) -> str:
    # <bdi> keeps a name that is written from right to left apart from the id.
    name = f"<b><bdi>{escape(student.name)}</bdi></b>" if student.name else ""
    return " · ".join(filter(None, (name, student.id and f"id {escape(student.id)}")))


def _document(title: str, sections: Iterable[str]) -> bytes:
    styles = Path(__file__).with_suffix(".css").read_text("utf-8")
    head = (
        '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        f"<title>{title}</title>\n<style>{styles}</style>"
    )
    return "\n".join((head, *sections, "</html>\n")).encode(errors="replace")
