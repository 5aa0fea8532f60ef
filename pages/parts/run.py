"""The Run page's controls."""

import streamlit as st

from klsf_core.jobs.live_run import LiveRun
from klsf_core.scenario import PACES
from klsf_core.words import counted
from pages.parts import controls, knowledge
from pages.parts.downloads import result_downloads
from pages.parts.live import live
from pages.parts.run_view import Watched, choose_look, draw_run
from pages.parts.server import server
from pages.parts.session import Session


def run_page(session: Session) -> None:
    knowledge.seek_optimum(session)
    drawn_for = _controls(session), knowledge.is_seeking(session)
    stage = st.container()
    with st.container(horizontal=True, vertical_alignment="center"):
        look = choose_look(session)
        _export(session, is_running=drawn_for[0])

    def state() -> tuple[bool, bool]:
        return _is_running(session), knowledge.is_seeking(session)

    with stage:
        live(session, lambda: draw_run(session, look), state, drawn_for)


def _is_running(session: Session) -> bool:
    return "run" in session.work and bool(session.work["run"].handle.running)


def _press(session: Session, button: str, was_paused: bool) -> None:
    """Safe to repeat: Streamlit can deliver a click twice when it meets a live frame."""
    if button == "run":
        session.run_at_once = True
    elif _is_running(session):
        handle = session.work["run"].handle
        if button == "pause":
            handle.control(paused=not was_paused)
        else:
            handle.stop()
            handle.wait(0.3)


def _controls(session: Session) -> bool:
    row = st.container(horizontal=True, vertical_alignment="center")
    with row:
        controls.choose_algorithm(session)
        with st.popover("Settings", icon=":material/tune:"), st.container(width=660):
            changes = controls.edit_parameters(session) | controls.edit_stop_rule(session)
        pace = st.selectbox(
            "Pace",
            [each or 0 for each in PACES],
            PACES.index(session.scenario.pace),
            lambda each: f"{counted(each, 'iteration')} a second" if each else "Full speed",
            key=session.key("pace"),
            label_visibility="collapsed",
            width=260,
        )
    session.change(pace=pace or None)
    with st.container():
        is_valid = controls.apply_settings(session, changes)
    scenario = session.scenario
    if session.run_at_once and is_valid:
        job = LiveRun(scenario.instance, scenario.k, scenario.settings)
        session.begin(
            "run", lambda: Watched(server().pool.submit(job, pace=scenario.pace), job.settings)
        )
    session.run_at_once = False

    is_running, is_paused = _is_running(session), False
    if is_running:
        session.work["run"].handle.control(pace=scenario.pace)
        is_paused = bool(session.work["run"].handle.controls.get("paused"))
    for name, title, icon, enabled in (
        ("run", "Run", "play_arrow", is_valid),
        (
            "pause",
            "Resume" if is_paused else "Pause",
            "resume" if is_paused else "pause",
            is_running,
        ),
        ("stop", "Stop", "stop", is_running),
    ):
        row.button(
            title,
            key=name,
            icon=f":material/{icon}:",
            type="primary" if name == "run" else "secondary",
            disabled=not enabled,
            on_click=_press,
            args=(session, name, is_paused),
        )
    return is_running


def _export(session: Session, is_running: bool) -> None:
    watched, scenario = session.work.get("run"), session.scenario
    run = watched.handle.report if watched and not is_running else None
    popover = st.popover(
        "Export", icon=":material/download:", disabled=not run, key="export", on_change="rerun"
    )
    if watched and run and popover.open:
        with popover, st.container(width=600):
            result_downloads(
                scenario,
                run.result(scenario.instance, scenario.k, watched.settings),
                run.best.labels,
            )
