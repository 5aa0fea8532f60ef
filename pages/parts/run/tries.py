"""How the tries of the current run ended: one bar, and a bar for each q."""

import json
from functools import partial

import streamlit as st

from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.comparison.contestants import name_for
from klsf_core.figures.style import problem_title
from klsf_core.figures.tries import tries_view
from klsf_core.runs.search import Snapshot
from klsf_core.runs.settings import Settings
from klsf_core.runs.try_counts import TryCounts
from pages.parts.state.session import Session, WatchedRun
from pages.parts.widgets import views
from pages.parts.widgets.live import live
from pages.parts.widgets.terms import caption

BAR_HEIGHT = 4.6  # in rem, with its sentence and key
_NO_TRIES_YET = "This bar shows how the tries ended, from the second try to the best set."
_OWN_HEIGHT = views.Height(least=0, share=0)


def has_q(session: Session) -> bool:
    """Return whether the current run has a q. Before any run, use the current settings."""
    watched = session.run
    run = watched.handle.report if watched else None
    return run_has_q((watched or session.scenario).settings, run)


def run_has_q(settings: Settings, run: Snapshot | None) -> bool:
    """Return whether a run with these settings has a q. `run` is its report, if it has begun."""
    is_reported = bool(run and run.q_tally)  # a plug-in's q is known only once it runs
    return is_reported or ALGORITHMS[settings.algorithm].shakes_with(settings.parameters)


def run_title(session: Session) -> str:
    """Return the words that name the current run in the title of a saved picture."""
    title = problem_title(session.scenario.instance.name, session.scenario.k)
    if not session.run:
        return title
    settings = session.run.settings
    return f"{title}: {name_for(settings, settings.changed_parameters)}, seed {settings.seed}"


def show_tries(run: Snapshot | None, title: str) -> None:
    """Draw the bar, under a sentence that says what most of the tries did."""
    counts = (run and run.tries) or TryCounts()
    sentences = [counts.sentence() or _NO_TRIES_YET]
    recorded = sum(counts.totals) + sum(counts.first)
    if run and any(counts.totals) and recorded + counts.after_best < run.iterations:
        sentences.append(f"The first {recorded:,} are counted.")
    elif counts.after_best:
        sentences.append(f"Left out: {counts.after_best:,} after its best set.")
    view = tries_view(counts) | {"isByQ": False, "byQ": [], "sentence": " ".join(sentences)}
    views.show("tries", json.dumps(view | {"title": title}), "tries", _OWN_HEIGHT)


def offer_tries_by_q(session: Session, is_running: bool) -> None:
    """Draw the "Tries by q" button, if the run has a q."""
    watched = session.run
    if not has_q(session):
        return
    popover = st.popover(
        "Tries by q", icon=":material/tag:", disabled=not watched, key="by-q", on_change="rerun"
    )
    if watched and popover.open:
        drawn_for = (is_running,)  # the main view notices when the run ends
        with popover, st.container(width=600):
            draw = partial(_show_by_q, watched, run_title(session))
            live(session, draw, lambda: drawn_for, drawn_for, slowdown=3)


def _show_by_q(watched: WatchedRun, title: str) -> None:
    run = watched.handle.report
    view = tries_view((run and run.tries) or TryCounts()) | {"isByQ": True, "sentence": ""}
    views.show("tries", json.dumps(view | {"title": title}), "tries-by-q", _OWN_HEIGHT)
    caption(
        "The first try descends from the start set, so it is counted apart. Tries after the best "
        "set are left out. By default, q starts again at 1 after each improvement, so small values "
        "get more tries."
    )
