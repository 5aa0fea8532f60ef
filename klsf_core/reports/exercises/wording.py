"""Writes an exercise's questions and solutions as HTML, for paper and for Moodle."""

from collections.abc import Callable
from html import escape

from klsf_core.exercises.questions import Blank, Question, Step


def question_html(number: int, question: Question, fill: Callable[[Blank], str]) -> str:
    """Return a question with a table for its answers. `fill` gives the HTML of each blank."""
    rules = "".join(f"<li>{escape(each)}</li>" for each in question.rules)
    first = question.steps[0]
    titles = [""] * bool(first.title) + ["Random order"] * bool(first.order)
    head = "".join(f"<th>{escape(each)}</th>" for each in titles + [b.title for b in first.blanks])

    def row(step: Step) -> str:
        given = "".join(f"<th>{each}</th>" for each in (step.title, step.order_text) if each)
        return f"<tr>{given}{''.join(f'<td>{fill(blank)}</td>' for blank in step.blanks)}</tr>"

    return (
        f"<p><b>{number}. {question.title}.</b> {escape(question.text)}</p>"
        + (f"<ul>{rules}</ul>" if rules else "")
        + f'<table class="table table-bordered w-auto"><tr>{head}</tr>'
        + f"{''.join(map(row, question.steps))}</table>"
    )


def solution_html(number: int, question: Question, step: Step) -> str:
    """Return one step's right answers, and how to get them."""
    title = f"{number}. {question.title}" + (f", {step.title.lower()}" if step.title else "")
    answers = "; ".join(f"{each.title.rstrip('?')}: <b>{each.shown()}</b>" for each in step.blanks)
    working = "<br>".join(map(escape, step.working))
    return f"<p><b>{title}.</b> {answers}.</p><p>{working}</p>"
