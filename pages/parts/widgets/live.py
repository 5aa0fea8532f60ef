"""Redraws part of a page while work is running."""

import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import streamlit as st

from pages.parts.state.server import server
from pages.parts.state.session import Session
from pages.parts.widgets.text import showing_errors

_FRAME_SECONDS = 0.18


@st.cache_resource(show_spinner=False)
def _timer() -> Any:
    # `run_every` would not do: its interval changes only when the whole page is drawn.
    script = Path(__file__).with_suffix(".js").read_text("utf-8")
    return st.components.v2.component("klsf_timer", js=script, isolate_styles=False)


def live(
    session: Session,
    draw: Callable[[], None],
    state: Callable[[], tuple[bool, ...]],
    drawn_for: tuple[bool, ...],
    slowdown: float = 1,
    has_news: Callable[[], bool] = lambda: True,
) -> None:
    """Call `draw` now, and again at intervals while work is running.

    `state` returns which pieces of work are running. `drawn_for` is the state when the rest of the
    page was drawn. When they differ, the whole page is drawn again, to update its buttons.
    The intervals grow as more visitors watch, and shrink again as they leave. They end when
    `has_news` says that the server will have nothing more to send.
    """
    audience, is_first = server().audience, True

    @st.fragment
    def frame() -> None:
        nonlocal is_first
        if not is_first and (session.is_outdated or state() != drawn_for):
            st.rerun()
        is_first = False
        asks_again = any(drawn_for) and has_news()  # before drawing, so that no news is missed
        with showing_errors():
            draw()
        if asks_again:
            seconds = audience.next_interval(id(session), _FRAME_SECONDS, slowdown)
            data = {"seconds": seconds, "drawnAt": time.monotonic()}  # new data restarts the timer
            _timer()(key="live-timer", data=data, on_told_change=lambda: None)
        else:
            audience.leave(id(session))

    frame()
