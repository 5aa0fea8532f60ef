"""The Run page's controls. Those that pause, step and stop a run are in the browser's view."""

import streamlit as st

from klsf_core.jobs.recorded_run import RecordedRun
from klsf_core.jobs.watched_run import WatchedRun
from pages.parts.run.export import offer_export
from pages.parts.run.look import choose_look
from pages.parts.run.other_run import keep_other_run
from pages.parts.run.view import page_state, show_run
from pages.parts.state import reference_values
from pages.parts.state.server import server
from pages.parts.state.session import Session
from pages.parts.widgets import settings_form
from pages.parts.widgets.algorithm_menu import offer_building

_SHORT_RUN_SECONDS = 0.1  # the page waits this long, so that a short run is sent in one piece


def run_page(session: Session) -> None:
    """Draw the controls, start a run when asked, and send it to the browser."""
    reference_values.seek_optimum(session)
    row = st.container(key="run-controls", horizontal=True, vertical_alignment="center")
    is_valid = settings_form.edit_settings(session, row, settings_form.edit_stop_rule)
    is_asked, session.run_at_once = session.run_at_once, False  # a refused run is not tried again
    with row:
        st.button(
            "Run",
            "run",
            on_click=setattr,
            args=(session, "run_at_once", True),
            icon=":material/play_arrow:",
            type="primary",
            disabled=not is_valid,
        )
        st.space("stretch")
        offer_building(session)
    if is_asked and is_valid:
        _start(session)
    keep_other_run(session)
    drawn_for = page_state(session)
    with row:
        look = choose_look(session)
        offer_export(session)
    show_run(session, look, drawn_for)


def _start(session: Session) -> None:
    for each in (session.runs.current, session.runs.other):
        if each:
            each.stop()
    session.runs.other = None
    scenario = session.scenario
    job = RecordedRun(scenario.instance, scenario.k, scenario.settings)
    session.runs.watch(run := WatchedRun(server().pool, job, scenario.pace))
    run.handle.wait(_SHORT_RUN_SECONDS)
