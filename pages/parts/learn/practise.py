"""Practise: an exercise that is asked and marked one step at a time."""

from html import escape

import streamlit as st

from klsf_core.exercises.exercise import Exercise
from klsf_core.exercises.graphs import LETTERS
from klsf_core.exercises.questions import INTRODUCTION, TIP, Blank, Question, Step, set_text
from klsf_core.figures.exercise import exercise_svg
from klsf_core.words import counted
from pages.parts.state.practice import Practice
from pages.parts.widgets.terms import caption, marked_html
from pages.parts.widgets.text import plain


def practise(practice: Practice) -> None:
    """Draw the graph, and beside it the next step or the result of the last one."""
    exercise = practice.exercise
    place = len(practice.given) - practice.is_reviewing
    number, question, step = exercise.steps[place]
    key = f"{practice.seed}-{place}"
    left, right = st.columns([5, 4], gap="large")
    with left:
        if practice.is_reviewing:
            _show_solution(exercise, step, key)
        else:
            _show_graph(exercise, key)
    with right, st.container(key="exercise-step"):
        _show_question(practice, number, question, step)
        if practice.is_reviewing:
            _review(practice, step)
        else:
            _ask(practice, step, key)
        if not place:
            caption(plain(f"{INTRODUCTION} {TIP}"))


def _picture(svg: str, text: str = "") -> None:
    st.markdown(f'<div class="klsf-exercise">{svg}<p>{text}</p></div>', unsafe_allow_html=True)


def _show_graph(exercise: Exercise, key: str) -> None:
    """Draw the graph with switches that stand in for a pencil. They count nothing."""
    place = st.container(key="exercise-picture")
    marked = st.pills(
        "Mark labels in the graph", LETTERS, selection_mode="multi", key=f"marked-{key}"
    )
    with place:
        _picture(exercise_svg(exercise.instance, "".join(marked) or None))


def _show_solution(exercise: Exercise, step: Step, key: str) -> None:
    place, stages = st.container(key="exercise-picture"), {each.title: each for each in step.stages}
    title = step.stages[-1].title
    if len(stages) > 1:
        title = st.segmented_control("Show", stages, default=title, required=True, key=f"of-{key}")
    stage = stages[title]
    name = set_text(stage.labels) if stage.labels else "The empty set"
    with place:
        _picture(
            exercise_svg(exercise.instance, stage.labels, stage.new, counts=True),
            f"<b>{name} leaves {counted(stage.comp, 'component')}.</b> Each vertex shows the "
            f"number of its component.{' New edges are orange.' if stage.new else ''}",
        )


def _show_question(practice: Practice, number: int, question: Question, step: Step) -> None:
    count = len(practice.exercise.questions)
    title = f"Question {number} of {count}: {question.title}"
    parts = [f"<h3>{title}</h3>", f"<p>{marked_html(question.text)}</p>"]
    if question.rules and not practice.is_reviewing:
        is_first = step is question.steps[0]
        rules = "".join(f"<li>{escape(each)}</li>" for each in question.rules)
        parts.append(
            f"<details{' open' * is_first}><summary>The four stages</summary><ul>{rules}</ul>"
            "</details>"
        )
    if step.title:
        order = f" The random order is <b>{step.order_text}</b>." if step.order else ""
        parts.append(f"<p><b>{step.title}.</b> {escape(step.state)}{order}</p>")
    st.html(f'<div class="klsf-question">{"".join(parts)}</div>')


def _ask(practice: Practice, step: Step, key: str) -> None:
    with st.form(f"step-{key}", border=False):
        with st.container(horizontal=True):
            given = tuple(_field(blank, f"{blank.title}-{key}") for blank in step.blanks)
        with st.container(horizontal=True):
            is_sent = st.form_submit_button("Check", type="primary")
            st.form_submit_button("Another one", on_click=practice.start_another, type="tertiary")
    if not is_sent:
        return
    for blank, value in zip(step.blanks, given, strict=True):
        if not value or (blank.kind == "set" and len(value) != len(blank.answer)):
            wanted = f"Choose {len(blank.answer)} labels for" if blank.kind == "set" else "Fill in"
            st.warning(plain(f"{wanted} “{blank.title}” first."))
            return
    practice.given.append(given)
    practice.is_reviewing = True
    st.rerun()


def _field(blank: Blank, key: str) -> str:
    """Draw the field of one blank. Return its value in the form of the answer, or ""."""
    title = plain(blank.title)
    if blank.kind == "number":
        number = st.number_input(
            title, 0, 99, None, 1, key=key, width=max(110, 8 * len(blank.title))
        )
        return "" if number is None else str(number)
    if blank.kind == "set":
        return "".join(sorted(st.pills(title, LETTERS, selection_mode="multi", key=key)))
    return st.pills(title, LETTERS if blank.kind == "label" else ("yes", "no"), key=key) or ""


def _review(practice: Practice, step: Step) -> None:
    """Say what was right, explain the step, and lead on to the next."""
    pairs = list(zip(step.blanks, practice.given[-1], strict=True))
    is_right = all(blank.answer == value for blank, value in pairs)
    marks = "".join(_mark(*each) for each in pairs)
    working = "".join(f"<p>{escape(each)}</p>" for each in step.working)
    st.html(
        f'<div class="klsf-question"><div role="status">{marks}</div>'
        f"<details{'' if is_right else ' open'}><summary>How to get it</summary>{working}</details>"
        "</div>"
    )
    steps = [each for *_, each in practice.exercise.steps]
    is_last = len(practice.given) == len(steps)
    if is_last:
        answers = [blank.answer for each in steps for blank in each.blanks]
        given = [value for each in practice.given for value in each]
        right = sum(answer == value for answer, value in zip(answers, given, strict=True))
        st.success(f"That was the last step. You got {right} of {len(answers)} answers right.")
    with st.container(horizontal=True):
        if not is_last:
            go_on = practice, "is_reviewing", False
            st.button("Next", "exercise-next", on_click=setattr, args=go_on, type="primary")
        st.button(
            "Another one",
            on_click=practice.start_another,
            type="primary" if is_last else "tertiary",
        )


def _mark(blank: Blank, value: str) -> str:
    title, right = escape(blank.title.rstrip("?")), f"<b>{blank.shown()}</b>"
    if value == blank.answer:
        return f'<p class="klsf-right">✓ {title}: {right} is right.</p>'
    given = escape(blank.shown(value))
    return f'<p class="klsf-wrong">× {title}: you said {given}, but it is {right}.</p>'
