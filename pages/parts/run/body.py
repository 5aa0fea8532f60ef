"""The Run page's controls."""

from functools import partial

import streamlit as st

from klsf_core.jobs.live_run import LiveRun
from klsf_core.scenarios.scenario import PACES
from klsf_core.words import counted
from pages.parts.run.export import offer_export
from pages.parts.run.look import choose_look
from pages.parts.run.other_run import keep_other_run
from pages.parts.run.tries import offer_tries_by_q
from pages.parts.run.view import draw_run
from pages.parts.state import reference_values
from pages.parts.state.server import server
from pages.parts.state.session import Session, WatchedRun
from pages.parts.widgets import settings_form
from pages.parts.widgets.live import live


def run_page(session: Session) -> None:
    """Draw the controls, start a run when asked, and show it live."""
    reference_values.seek_optimum(session)
    row = st.container(key="run-controls", horizontal=True, vertical_alignment="center")
    is_valid = settings_form.edit_settings(session, row, settings_form.edit_stop_rule)
    with row:
        _choose_pace(session)
    if session.run_at_once and is_valid:
        _start(session)
    session.run_at_once = False
    keep_other_run(session)

    def state() -> tuple[bool, bool]:
        return _is_running(session), reference_values.is_seeking(session)

    drawn_for = state()
    with row:
        _buttons(session, is_valid, is_running=drawn_for[0])
    stage = st.container()
    with st.container(key="run-menus", horizontal=True, vertical_alignment="center"):
        look = choose_look(session)
        offer_tries_by_q(session, is_running=drawn_for[0])
        offer_export(session, is_running=drawn_for[0])
    with stage:
        live(session, partial(draw_run, session, look), state, drawn_for)


def _is_running(session: Session) -> bool:
    return any(each and each.handle.running for each in (session.run, session.other_run))


def _choose_pace(session: Session) -> None:
    titles = {"auto": "Automatic pace", "full": "Full speed"}
    pace = st.selectbox(
        "Pace",
        list(PACES),
        list(PACES.values()).index(session.scenario.pace),
        lambda each: titles.get(each) or f"{counted(int(each), 'iteration')} per second",
        key=session.key("pace"),
        label_visibility="collapsed",
        width=310,
    )
    session.change(pace=PACES[pace])
    if session.run:
        session.run.handle.control(pace=session.scenario.pace)


def _start(session: Session) -> None:
    for each in filter(None, (session.run, session.other_run)):
        each.stop()
    session.other_run = None
    scenario = session.scenario
    job = LiveRun(scenario.instance, scenario.k, scenario.settings)
    session.run_at_once = False  # cleared first, so that a refused run is not tried on every redraw
    session.watch(WatchedRun(server().pool.submit(job, pace=scenario.pace), job.k, job.settings))


def _buttons(session: Session, is_valid: bool, is_running: bool) -> None:
    """Draw Run, Pause and Stop.

    A click during a live redraw can arrive twice, so each callback is safe to repeat.
    """
    is_paused = bool(is_running and session.run and session.run.handle.controls.get("paused"))

    def run() -> None:
        session.run_at_once = True

    def pause() -> None:
        if session.run:
            session.run.handle.control(paused=not is_paused)

    def stop() -> None:
        for each in filter(None, (session.run, session.other_run)):
            each.stop()
            each.handle.wait(0.3)

    st.button(
        "Run",
        "run",
        on_click=run,
        icon=":material/play_arrow:",
        type="primary",
        disabled=not is_valid,
    )
    title, icon = ("Resume", ":material/resume:") if is_paused else ("Pause", ":material/pause:")
    st.button(title, "pause", on_click=pause, icon=icon, disabled=not is_running)
    st.button("Stop", "stop", on_click=stop, icon=":material/stop:", disabled=not is_running)
