"""Redraws part of a page while work is running."""

from collections.abc import Callable

import streamlit as st

from pages.parts.state.server import server
from pages.parts.state.session import Session
from pages.parts.widgets.text import showing_errors


def live(
    session: Session,
    draw: Callable[[], None],
    state: Callable[[], tuple[bool, ...]],
    drawn_for: tuple[bool, ...],
    slowdown: float = 1,
) -> None:
    """Call `draw` now, and again at short intervals while work is running.

    `state` returns which pieces of work are running. `drawn_for` is the state when the rest of the
    page was drawn. When they differ, the whole page is drawn again, to update its buttons.
    """
    shared = server()
    is_busy = any(drawn_for)
    (shared.watchers.add if is_busy else shared.watchers.discard)(id(session))
    interval, is_first = shared.frame_seconds(), True

    @st.fragment(run_every=interval * slowdown if is_busy else None)
    def frame() -> None:
        nonlocal is_first
        if not is_first and (
            session.is_outdated or state() != drawn_for or shared.frame_seconds() > 1.5 * interval
        ):
            st.rerun()
        is_first = False
        with showing_errors():
            draw()

    frame()
