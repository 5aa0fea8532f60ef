"""The button that saves a finished run as an animated GIF."""

from dataclasses import replace

import streamlit as st

from klsf_core.figures import palette
from klsf_core.figures.style import problem_title
from klsf_core.jobs.watched_run import WatchedRun
from klsf_core.runs.search import Snapshot
from klsf_core.runs.stop import StopRule
from pages.parts.state.session import Session
from pages.parts.widgets import views
from pages.parts.widgets.side_by_side import Request, recorded_view
from pages.parts.widgets.text import show_error

_REPEAT_SECONDS = 2.0  # of a longer run, only about this much is repeated


def offer_animation(session: Session, watched: WatchedRun, run: Snapshot) -> None:
    """Draw the button. Once it is pressed, repeat the run, and let the browser make the GIF."""
    place = st.empty()
    if not place.button("Animation, GIF", icon=":material/gif_box:", disabled=not run.evaluations):
        return
    scenario, settings = session.scenario, watched.settings
    algorithm, plugin = settings.declared, watched.handle.plugin
    if plugin and plugin.codes != algorithm.codes:
        show_error("The plug-in has been edited since this run. Run it again to get its GIF.")
        return
    evaluations = _evaluations_to_show(run)
    title = f"{problem_title(scenario.instance.name, scenario.k)}, seed {settings.seed}"
    if evaluations < run.evaluations:
        title += ": the first part of the run"
    repeat = replace(settings, stop=StopRule(max_evaluations=evaluations))
    request = Request(algorithm.title, palette.BEST, repeat)
    with place, st.spinner("Repeating the run…"):
        view, failures = recorded_view(scenario.instance, scenario.k, [request], title)
    for failure in failures:
        show_error(failure)
    if view:
        with place, st.container(width=160):
            views.show("run-gif", view, "run-gif", views.Height(least=0, share=0))


def _evaluations_to_show(run: Snapshot) -> int:
    """Return all of a short run's evaluations. A long one is shown at least up to its best set."""
    share = _REPEAT_SECONDS / max(run.seconds, _REPEAT_SECONDS)
    return max(int(share * run.evaluations), run.evaluations_to_best, 1)
