"""How often each shake strength q was tried, and how often it improved the best set."""

import streamlit as st

from klsf_core.algorithms.registry import ALGORITHMS
from pages.parts.state.session import Session, WatchedRun
from pages.parts.widgets.terms import caption
from pages.parts.widgets.text import html_table

_FRAME_SECONDS = 0.5
_MOST_ROWS = 300


def has_q(session: Session) -> bool:
    """Return whether the current run has a q. Before any run, use the current settings."""
    watched = session.run
    run, settings = watched and watched.handle.report, (watched or session.scenario).settings
    is_reported = bool(run and run.q_tally)  # a plug-in's q is known only once it runs
    return is_reported or ALGORITHMS[settings.algorithm].shakes_with(settings.parameters)


def offer_tally(session: Session, is_running: bool) -> None:
    """Draw the "Tally by q" button, if the run has a q."""
    watched = session.run
    if not has_q(session):
        return
    popover = st.popover(
        "Tally by q", icon=":material/tag:", disabled=not watched, key="tally", on_change="rerun"
    )
    if watched and popover.open:
        with popover, st.container(width=440):
            st.fragment(run_every=_FRAME_SECONDS if is_running else None)(_show_tally)(watched)


def _show_tally(watched: WatchedRun) -> None:
    tally = watched.handle.report.q_tally if watched.handle.report else ()
    shown = [row for place, row in enumerate(tally) if place < _MOST_ROWS or row.improvements]
    rows = (
        [f"{q:,}", f"{tries:,}", f"<mark>{wins}</mark>" if wins else "0"]
        for q, tries, wins in shown
    )
    html_table(["q", "Tries", "Improvements"], rows, kind="plain", height="50vh")
    caption(
        "q is the strength of a shake. After each improvement, q starts again at 1. So small "
        "values get more chances."
    )
