"""Exports a finished run as files, and as Python code that repeats it."""

from dataclasses import replace
from functools import partial

import streamlit as st

from klsf_core.figures.forest import forest_title, forest_view, is_drawable, titled
from klsf_core.figures.style import problem_title
from klsf_core.formats import results
from klsf_core.jobs.watched_run import WatchedRun
from klsf_core.runs.search import Snapshot
from pages.parts.run.animation import offer_animation
from pages.parts.state.session import Session
from pages.parts.widgets.downloads import download, instance_download
from pages.parts.widgets.graph import places_for, styles_on_show
from pages.parts.widgets.terms import caption
from pages.parts.widgets.views import forest_download

_REPEATS = "This Python code repeats the run:"
_FINISHES = (
    "The run ended inside an iteration. This Python code repeats the run and finishes that "
    "iteration, so it may find a better set:"
)


def offer_export(session: Session) -> None:
    """Draw the Export button. It is enabled once a run has been played to its end, or stopped."""
    watched = session.runs.current
    run = watched.end if watched and watched.is_played else None
    popover = st.popover(
        "Export", icon=":material/download:", disabled=not run, key="export", on_change="rerun"
    )
    if watched and run and popover.open:
        with popover, st.container(width=600):
            _downloads(session, watched, run)


def _downloads(session: Session, watched: WatchedRun, run: Snapshot) -> None:
    scenario, instance = session.scenario, session.scenario.instance
    result, labels = run.result(instance, scenario.k, watched.settings), run.best.labels
    with st.container(horizontal=True):
        download("Result, JSON", "result.json", partial(results.result_json, result, instance))
        download("Trace, CSV", "trace.csv", partial(results.trace_csv, run, instance))
        if is_drawable(instance):
            title = forest_title(problem_title(instance.name, result.k), instance, labels)
            view = forest_view(
                instance,
                places_for(instance, labels),
                labels,
                styles=styles_on_show(session, labels),
            )
            forest_download(titled(view, title), title)
    forest = results.forest_instance(instance, labels)
    with st.container(horizontal=True, vertical_alignment="center"):
        instance_download(forest, "graphml", "Forest, GraphML", "forest")
        instance_download(forest, "csv", "Forest, CSV", "forest")
        offer_animation(session, watched, run)
    is_inside = watched.moments[-1].is_inside
    caption(
        "For PNG or SVG, point at the plot or the forest, or tap it, and use its buttons. "
        + (_FINISHES if is_inside else _REPEATS)
    )
    repeated = replace(result, iterations=result.iterations + is_inside)
    st.code(results.python_lines(repeated, scenario.origin.python), wrap_lines=True)
