"""The Experiments page: start, watch, stop, resume and reopen a study."""

from functools import partial

import streamlit as st

from klsf_core.experiments.background import BackgroundStudy
from klsf_core.experiments.presets import PRESETS
from klsf_core.experiments.results_file import parse_results
from klsf_core.experiments.spec import spec_to_toml
from klsf_core.experiments.study import Study
from klsf_core.words import counted, duration
from pages.parts import study_report
from pages.parts.downloads import download
from pages.parts.live import live
from pages.parts.server import server
from pages.parts.session import Session
from pages.parts.study_setup import choose_design, design_study
from pages.parts.text import plain, showing_errors


def study_page(session: Session) -> None:
    left, right = st.columns([1, 2.6], gap="medium")
    opened = None
    with left:
        design, study = choose_design(), None
        with showing_errors():
            study = design_study(session, design)
            _describe(study)
        is_running = _buttons(session, study)
        if study:
            download("Spec, for `klsf experiment`", "study.toml", partial(spec_to_toml, study.spec))
        with st.expander("Open saved results"):
            file = st.file_uploader("A .results.jsonl file", key=session.key("results"))
        if file:
            with showing_errors():
                opened = parse_results(file.getvalue())
    table = PRESETS[design].table if design in PRESETS else "methods"
    with right:
        running: BackgroundStudy | None = session.study
        if running and is_running:
            live(session, partial(_watch, running), lambda: (running.running,), (True,), slowdown=4)
            return
        server().watchers.discard(id(session))
        if opened:
            st.markdown(
                f"**{plain(opened.spec.name)}**: {counted(len(opened.records), 'saved run')}"
            )
            study_report.show_report(opened, table)
        elif running:
            done = f"{running.done:,} of {counted(running.study.run_count, 'run')} done"
            st.markdown(
                f"**{plain(running.study.spec.name)}**: {done}. {plain(running.error or '')}"
            )
            study_report.show_report(running.study.results, table)
        else:
            st.markdown(
                "**What the paper published.** Press Start to test its ranking on runs of your own."
            )
            study_report.show_published(table)


def _describe(study: Study) -> None:
    workers, seconds = server().pool.size, study.most_seconds() or 0
    st.caption(
        f"{counted(study.run_count, 'run')}: up to **{duration(seconds / workers)}** on "
        f"{counted(workers, 'worker')}, plus the time to make the graphs."
    )


def _buttons(session: Session, study: Study | None) -> bool:
    def start(chosen: Study) -> None:
        if session.study:
            session.study.stop()
        session.study = BackgroundStudy(chosen, server().pool)
        session.epoch += 1  # which closes any saved results that are open
        st.rerun()

    earlier: BackgroundStudy | None = session.study
    is_running = bool(earlier and earlier.running)
    with st.container(horizontal=True):
        if (
            st.button(
                "Start",
                type="primary",
                icon=":material/play_arrow:",
                disabled=is_running or not study,
            )
            and study
        ):
            start(study)
        if earlier and not is_running and earlier.done < earlier.study.run_count:
            if st.button("Resume", icon=":material/resume:"):
                start(earlier.study)
        else:
            st.button(
                "Stop",
                icon=":material/stop:",
                disabled=not is_running,
                on_click=earlier.stop if earlier else None,
            )
    return is_running


def _watch(running: BackgroundStudy) -> None:
    total, left = running.study.run_count, running.seconds_left()
    ending = "" if left is None else f", about {duration(max(left, 1))} left"
    st.progress(
        running.done / total,
        f"{running.done:,} of {counted(total, 'run')}{ending}. Leaving this page stops it.",
    )
    study_report.show_progress_table(running.study.results)
