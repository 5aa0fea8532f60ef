"""The Experiments page: start, watch, stop, resume and reopen a study."""

from dataclasses import dataclass
from functools import partial

import streamlit as st

from klsf_core.store.background_study import BackgroundStudy
from klsf_core.studies.presets import PRESETS
from klsf_core.studies.results_file import parse_results
from klsf_core.studies.resuming import SavedStudy
from klsf_core.studies.study import Study
from klsf_core.words import counted, duration
from pages.parts.experiments import report
from pages.parts.experiments.design import choose_design, design_study, question_of
from pages.parts.experiments.earlier import offer_earlier_studies, remember_study
from pages.parts.experiments.export import offer_export
from pages.parts.experiments.next_step import NextStep, next_step
from pages.parts.experiments.overview import show_overview
from pages.parts.state.server import server
from pages.parts.state.session import Session
from pages.parts.widgets.live import live
from pages.parts.widgets.terms import caption, notice
from pages.parts.widgets.text import plain, show_error, showing_errors


@dataclass
class _Opened:
    """The results file that the visitor opened, kept so that it is read only once."""

    file_id: str = ""
    study: BackgroundStudy | None = None


def experiments_page(session: Session) -> None:
    """Draw the study's form on the left, and its overview, progress or report on the right."""
    left, right = st.columns([1, 2.6], gap="medium")
    current = session.study
    is_running = current is not None and current.running
    with left:
        design, study = choose_design(), None
        with showing_errors():
            study = design_study(session, design)
        row = st.container(horizontal=True)
        earlier = st.container()
        opened = _open_saved(session)
        shown = opened if opened and not is_running else current
        step = next_step(shown.study) if shown and not is_running else NextStep()
        with row:
            _buttons(session, study, shown, step, is_running)
        with earlier:
            offer_earlier_studies(session, shown, is_running)
        results = shown.study.results if shown else None
        analysis = report.analysis_of(session, results) if results and not is_running else None
        with row:
            offer_export(analysis, study.spec if study else None)
    published = PRESETS[design].table if design in PRESETS else "methods"
    with right:
        if current and is_running:
            live(
                session,
                partial(_watch, session, current),
                lambda: (current.running,),
                (True,),
                slowdown=4,
            )
            return
        if study and results and results.spec != study.spec:
            with st.expander("What Start will run next"):
                show_overview(question_of(design), study)
        if shown and results:
            done = f"{shown.done:,} of {counted(results.planned_runs, 'run')} done"
            st.markdown(f"**{plain(results.spec.name)}**: {done}")
            if shown.error:
                show_error(shown.error)
            if step.note:
                notice(step.note, icon=":material/info:")
            report.show_report(session, results, published)
        else:
            if study:
                show_overview(question_of(design), study)
            if st.toggle("Show what the paper published"):
                report.show_published(published)


def _open_saved(session: Session) -> BackgroundStudy | None:
    with st.expander("Open saved results"):
        refusal = st.container()  # above the field, so that a message is not off the screen
        file = st.file_uploader("A .results.jsonl file", key=session.key("results"))
    if not file:
        return None
    opened = session.kept(_Opened)
    if opened.file_id != file.file_id:
        with refusal, showing_errors():
            saved = SavedStudy(parse_results(file.getvalue()), {})
            opened.study, opened.file_id = BackgroundStudy(saved), file.file_id
    return opened.study if opened.file_id == file.file_id else None


def _buttons(
    session: Session,
    designed: Study | None,
    shown: BackgroundStudy | None,
    step: NextStep,
    is_running: bool,
) -> None:
    """Draw Start for the study in the form, and the button for the study on the right."""
    can_start = designed is not None and not is_running
    icon = ":material/play_arrow:"
    if st.button("Start", type="primary", icon=icon, disabled=not can_start) and designed:
        _start(session, BackgroundStudy(designed))
    if shown and is_running:
        st.button("Stop", icon=":material/stop:", on_click=shown.stop)
    elif shown and step.button and st.button(step.button, icon=":material/resume:"):
        _start(session, BackgroundStudy(step.new_study) if step.new_study else shown)


def _start(session: Session, study: BackgroundStudy) -> None:
    if session.study:
        session.study.stop()
    study.start(server().pool)
    session.study = study
    remember_study(session, study.name)
    session.epoch += 1  # this closes any saved results that are open
    st.rerun()


def _watch(session: Session, running: BackgroundStudy) -> None:
    total, left = running.study.results.planned_runs, running.seconds_left()
    done = f"{running.done:,} of {counted(total, 'run')}"
    text = (
        f"{done}. Leaving this page stops it."
        if left is None
        else f"{done}, about {duration(max(left, 1))} left. Leaving this page stops it."
    )
    st.progress(running.done / total, text)
    caption("The study is saved as it runs. This page's link opens it again.")
    report.show_so_far(session, running.study.results)
