"""The strip under the top bar that carries a lesson from page to page."""

from html import escape
from typing import Literal

import streamlit as st

from klsf_core.course.course import PART_KEY, Place
from klsf_core.course.page_links import LAST_STEP_KEY
from pages.parts.state.line_up_graph import stay_on_graph
from pages.parts.state.routes import PAGES
from pages.parts.state.session import Session
from pages.parts.widgets.terms import marked_html


def show_lesson_strip(session: Session) -> None:
    """Draw the current part of the lesson, if the visitor is following one."""
    if not (place := session.lesson_place):
        return
    if session.is_part_pending:
        _open_part(session, place)
    strip = st.container(
        key="lesson-strip", horizontal=True, vertical_alignment="center", gap="xsmall"
    )
    strip.html(_text(place, session.shows_answer), width="stretch")
    with (
        strip,
        st.container(
            key="lesson-buttons", horizontal=True, width="content", gap="xsmall", wrap=False
        ),
    ):
        _buttons(session, place)


def _text(place: Place, shows_answer: bool) -> str:
    """The answer takes the place of the explanation, so that the page below does not move."""
    part, count = place.part, len(place.lesson.parts)
    where = escape(f"{place.lesson.title}, part {place.part_number} of {count}")
    title = f'<b title="{where}">{place} {escape(part.title)}</b>'
    question = f"<em>{marked_html(part.question)}</em>"
    if shows_answer:
        answer = f'<p class="klsf-answer"><b>Answer.</b> {marked_html(part.answer)}</p>'
        body = f"<p>{title} {question}</p>{answer}"
    else:
        body = f"<p>{title} {marked_html(part.text)}</p><p>{question}</p>"
    # clicker.js lets the player have the clicker between these two steps.
    first, last = (escape(part.query.get(key, "")) for key in ("step", LAST_STEP_KEY))
    return (
        f'<div class="klsf-lesson" data-first-step="{first}" data-last-step="{last}">{body}</div>'
    )


def _buttons(session: Session, place: Place) -> None:
    before, after = place.moved(-1), place.moved(1)
    is_answer_due = bool(place.part.answer) and not session.shows_answer
    if st.button("Back", "lesson-back", disabled=not before) and before:
        _open_part(session, before)
    if is_answer_due:
        st.button("Show answer", "lesson-answer", on_click=_show_answer, args=(session,))
    elif place.part.answer:
        st.button(
            "Hide answer", "lesson-hide", on_click=setattr, args=(session, "shows_answer", False)
        )
    is_last = place.part_number == len(place.lesson.parts)
    kind: Literal["primary", "secondary"] = "secondary" if is_answer_due else "primary"
    if st.button("Finish" if is_last else "Next", "lesson-next", type=kind):
        if after and not is_last:
            _open_part(session, after)
        session.lesson_place = None
        st.switch_page(PAGES["Home"].path)
    st.button(
        "",
        "lesson-close",
        help="Leave the lesson",
        icon=":material/close:",
        type="tertiary",
        on_click=setattr,
        args=(session, "lesson_place", None),
    )


def _show_answer(session: Session) -> None:
    session.shows_answer, session.hides_answers = True, False


def _open_part(session: Session, place: Place) -> None:
    """Go to the part's page, and set it up as the part's link says."""
    stay_on_graph(session)
    session.stop_work()
    session.racing.clear()
    session.run, session.is_part_pending, session.is_link_pending = None, False, True
    query = place.part.query | {PART_KEY: str(place)}
    st.switch_page(PAGES[place.part.page].path, query_params=query)
