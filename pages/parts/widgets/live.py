"""Redraws part of a page while work is running."""

import math
import time
from collections.abc import Callable

import streamlit as st
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.runtime.scriptrunner_utils.script_run_context import ThreadState, enqueue_message

from pages.parts.state.audience import FrameCost
from pages.parts.state.server import server
from pages.parts.state.session import Session
from pages.parts.state.turns import Urgency, turns
from pages.parts.widgets.text import showing_errors

_FRAME_SECONDS = 0.18
_AFTER_CLICK_SECONDS = 0.5  # even in a full room, the result of a click shows soon
_PAGE_SECONDS = 0.04  # about how long it takes to draw a whole page


def live(
    session: Session,
    draw: Callable[[], None],
    state: Callable[[], tuple[bool, ...]],
    drawn_for: tuple[bool, ...],
    slowdown: float = 1,
) -> None:
    """Call `draw` now, and again at intervals while work is running.

    `state` returns which pieces of work are running. `drawn_for` is the state when the rest of the
    page was drawn. When they differ, the whole page is drawn again, to update its buttons.
    The intervals grow as more visitors watch, and shrink again as they leave.
    """
    audience, is_busy, cost = server().audience, any(drawn_for), FrameCost()
    first_frame_at: float | None = None  # when the browser should ask for it
    if not is_busy:
        audience.leave(id(session))

    def draw_and_set_timer(longest: float) -> float:
        with showing_errors():
            draw()
        if not is_busy:
            return 0
        interval = audience.next_interval(id(session), _FRAME_SECONDS * slowdown, cost.seconds)
        if pages := turns.waiting_for(Urgency.CLICK, Urgency.ARRIVAL):
            interval += pages * _PAGE_SECONDS  # a frame that is asked for sooner would only wait
        else:
            interval = min(interval, longest)
        _ask_again_every(interval)
        return interval

    @st.fragment
    def frame() -> None:
        nonlocal first_frame_at
        if first_frame_at is None:  # the whole page is being drawn, and has had its turn
            first_frame_at = time.monotonic() + draw_and_set_timer(_AFTER_CLICK_SECONDS * slowdown)
            return
        if session.is_outdated or state() != drawn_for:
            st.rerun()
        # An early request comes from the timer of the page before a click. Streamlit then drops
        # what it has not yet sent of this view, so this frame is the answer to that click.
        urgency = Urgency.CLICK if time.monotonic() < first_frame_at else Urgency.FRAME
        with turns.turn(urgency), cost.timing():
            draw_and_set_timer(math.inf)

    frame()


def _ask_again_every(seconds: float) -> None:
    """Set the browser's timer for the current fragment. An equal interval leaves it running.

    `run_every` sends the same message, but only when the whole page is drawn.
    """
    message = ForwardMsg()
    message.auto_rerun.interval = seconds
    message.auto_rerun.fragment_id = ThreadState.get().fragment_id or ""
    enqueue_message(message)
