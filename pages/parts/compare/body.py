"""The Compare page: a line-up of contestants, and the views that compare them."""

import streamlit as st

from pages.parts.compare.curve import show_curve
from pages.parts.compare.race_view import show_race
from pages.parts.compare.side import show_side_by_side
from pages.parts.state import line_up_graph
from pages.parts.state.session import Session
from pages.parts.widgets.line_up import choose_contestants
from pages.parts.widgets.text import plain

_VIEWS = {"side": "Side by side", "race": "Many seeds", "curve": "q_max curve"}


def compare_page(session: Session) -> None:
    """Draw the line-up and the switch of views, and then the chosen view."""
    if line_up_graph.leave_default_graph(session):
        st.rerun()  # the top bar has already named the earlier graph
    racing = session.racing
    row = st.container(
        key="compare-controls", horizontal=True, vertical_alignment="center", gap="xsmall"
    )
    with row:
        contestants = choose_contestants(session, line_up_graph.follow_line_up)
        _choose_view(session)
    with st.container():
        for departure in racing.departures:
            st.warning(plain(departure), icon=":material/extension_off:")
    if racing.view != "curve":
        session.curve.stop()
    if racing.view in ("race", "why"):
        return show_race(session, contestants, row)
    session.run_at_once = False  # these views need no button
    racing.end_playing()
    if racing.view == "curve":
        show_curve(session, row)
    elif contestants:
        show_side_by_side(session, contestants, row)


def _choose_view(session: Session) -> None:
    racing = session.racing
    shown = "race" if racing.view == "why" else racing.view
    key = session.key("compare-view")
    st.session_state[key] = shown  # a button or a line-up may have changed the view

    def take_choice() -> None:
        racing.view = st.session_state.get(key) or racing.view

    st.segmented_control(
        "View",
        list(_VIEWS),
        required=True,
        format_func=_VIEWS.__getitem__,
        key=key,
        on_change=take_choice,
        label_visibility="collapsed",
    )
