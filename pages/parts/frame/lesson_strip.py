"""The strip under the top bar that carries a lesson from page to page."""

from html import escape
from typing import Literal

import streamlit as st

from klsf_core.course.course import Place
from klsf_core.course.page_links import LAST_STEP_KEY, player_keys_of
from klsf_core.course.part_links import answer_link, answer_page, changes_at_answer, part_link
from pages.parts.state.address import follow_next, go_to, query_of
from pages.parts.state.routes import switch_page
from pages.parts.state.session import Session
from pages.parts.widgets.terms import marked_html


class _Strip:
    """What the strip remembers from one drawing to the next."""

    is_waiting = False  # the answer was asked for, but its run or race had not ended
    before_answer: tuple[Place, dict[str, str]] | None = None  # the page's query at that time
    # The page and the query that a button has asked for. Its callback can't safely switch pages.
    destination: tuple[str, dict[str, str]] | None = None


def is_answer_late(session: Session) -> bool:
    """Return whether the work that the answer waits for ended while the page was being drawn."""
    return session.kept(_Strip).is_waiting and not session.is_working


def show_lesson_strip(session: Session) -> None:
    """Draw the current part of the lesson, if the visitor is following one."""
    place, memory = session.classroom.lesson_place, session.kept(_Strip)
    if destination := memory.destination:
        memory.destination = None
        go_to(session, *destination)
    needs_result = bool(place and changes_at_answer(place.part.query).get("run"))
    memory.is_waiting = session.classroom.shows_answer and needs_result and session.is_working
    if not place:
        return
    strip = st.container(
        key="lesson-strip", horizontal=True, vertical_alignment="center", gap="xsmall"
    )
    strip.html(_text(place, session.classroom.shows_answer, memory.is_waiting), width="stretch")
    with (
        strip,
        st.container(
            key="lesson-buttons", horizontal=True, width="content", gap="xsmall", wrap=False
        ),
    ):
        _buttons(session, place)


def _text(place: Place, shows_answer: bool, is_waiting: bool) -> str:
    """The answer takes the place of the explanation, so that the page below does not move."""
    part, count = place.part, len(place.lesson.parts)
    where = escape(f"{place.lesson.title}, part {place.part_number} of {count}")
    title = f'<b title="{where}">{place} {escape(part.title)}</b>'
    question = f"<em>{marked_html(part.question)}</em>"
    if is_waiting:
        work = "race" if answer_page(place) == "Compare" else "run"
        wait = f'<p class="klsf-waiting">The answer will appear when the {work} ends.</p>'
        body = f"<p>{title} {question}</p>{wait}"
    elif shows_answer:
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
    is_answer_due = bool(place.part.answer) and not session.classroom.shows_answer
    if st.button("Back", "lesson-back", disabled=not before) and before:
        _open_part(session, before)
    if is_answer_due:
        st.button("Show answer", "lesson-answer", on_click=_show_answer, args=(session, place))
    elif place.part.answer:
        st.button("Hide answer", "lesson-hide", on_click=_hide_answer, args=(session, place))
    is_last = place.part_number == len(place.lesson.parts)
    kind: Literal["primary", "secondary"] = "secondary" if is_answer_due else "primary"
    if st.button("Finish" if is_last else "Next", "lesson-next", type=kind):
        if after and not is_last:
            _open_part(session, after)
        session.classroom.lesson_place = None
        switch_page("Home")
    st.button(
        "",
        "lesson-close",
        help="Leave the lesson",
        icon=":material/close:",
        type="tertiary",
        on_click=setattr,
        args=(session.classroom, "lesson_place", None),
    )


def _show_answer(session: Session, place: Place) -> None:
    """Show the answer. If the part's link says how, also set the page up to show the evidence."""
    if session.classroom.shows_answer:  # a click during a live redraw can arrive twice
        return
    changes = changes_at_answer(place.part.query)
    is_on_page = session.page == place.part.page
    session.kept(_Strip).before_answer = (place, query_of(session)) if is_on_page else None
    if not changes:
        session.classroom.shows_answer, session.classroom.hides_answers = True, False
    else:
        _open_next(session, answer_page(place), answer_link(place))


def _hide_answer(session: Session, place: Place) -> None:
    """Hide the answer, and take back what showing it did to the page."""
    query, before = place.part.query, session.kept(_Strip).before_answer
    session.classroom.shows_answer = False
    session.classroom.hides_answers |= query.get("hide") == "1"
    if changes_at_answer(query) and session.page == answer_page(place):
        earlier = before[1] if before and before[0] == place else {}
        player = player_keys_of(query)
        if LAST_STEP_KEY in query:  # from there, one press of the clicker shows the answer again
            player["step"] = query[LAST_STEP_KEY]
        _open_next(session, place.part.page, (earlier or part_link(place)) | player)


def _open_next(session: Session, page: str, query: dict[str, str]) -> None:
    """Open this page with this query, when the strip is next drawn."""
    if session.page == page:
        follow_next(session, query)
    else:
        session.kept(_Strip).destination = page, query


def _open_part(session: Session, place: Place) -> None:
    go_to(session, place.part.page, part_link(place))
