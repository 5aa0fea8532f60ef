"""How often each q was tried, and how often it paid."""

import streamlit as st

from klsf_core.algorithms.registry import ALGORITHMS
from pages.parts.state.session import Session, Watched
from pages.parts.widgets.text import html_table

_FRAME_SECONDS = 0.5
_MOST_ROWS = 300


def offer_tally(session: Session, is_running: bool) -> None:
    watched = session.run
    run = watched.handle.report if watched else None
    if not (
        ALGORITHMS[(watched or session.scenario).settings.algorithm].shakes or (run and run.q_tally)
    ):
        return
    popover = st.popover(
        "Tally by q", icon=":material/tag:", disabled=not watched, key="tally", on_change="rerun"
    )
    if watched and popover.open:
        with popover, st.container(width=440):
            st.fragment(run_every=_FRAME_SECONDS if is_running else None)(_show_tally)(watched)


def _show_tally(watched: Watched) -> None:
    tally = watched.handle.report.q_tally if watched.handle.report else ()
    shown = [row for place, row in enumerate(tally) if place < _MOST_ROWS or row.improvements]
    rows = (
        [f"{q:,}", f"{tries:,}", f"<mark>{wins}</mark>" if wins else "0"]
        for q, tries, wins in shown
    )
    html_table(["q", "Tries", "Improvements"], rows, kind="plain", height="50vh")
    st.caption("Small q always gets the first try at a new best set, which favours it.")
