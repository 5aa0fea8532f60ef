"""Sends a run to the browser, which plays it. The browser asks for each new piece itself."""

import json
from typing import Any

import streamlit as st

from klsf_core.figures import run as figures
from klsf_core.figures.forest import is_drawable
from klsf_core.figures.layout import has_own_layout, scattered
from klsf_core.figures.style import digest
from klsf_core.glossary import TERMS
from klsf_core.jobs.watched_run import REPEAT_SECONDS, WatchedRun
from klsf_core.moves.step import LabelSet
from klsf_core.runs.moments import Best
from klsf_core.scenarios.scenario import PACES
from klsf_core.words import counted
from pages.parts.run.browser import Browser, Message, follow_browser
from pages.parts.run.earlier_runs import earlier_runs
from pages.parts.run.look import Look
from pages.parts.run.other_run import other_figures
from pages.parts.run.run_words import ending, run_words
from pages.parts.state import reference_values
from pages.parts.state.server import server
from pages.parts.state.session import Session
from pages.parts.widgets import views
from pages.parts.widgets.graph import forest_summary, places_for, styles_on_show
from pages.parts.widgets.text import show_error, showing_errors

_HEIGHT = views.Height(least=24, below=0.6)
_HEIGHT_ON_PROJECTOR = views.Height(below=0.3)
_PIECE_SECONDS = 0.3  # between two pieces, if the server has few visitors
_PACE_TITLES = {"auto": "Automatic pace", "full": "Full speed"}


def page_state(session: Session) -> tuple[object, ...]:
    """Return what the rest of the page and its address depend on, and the browser can change."""
    run = session.runs.current
    is_over = run and (run.is_played, run.was_stopped)
    return is_over, session.is_working, session.scenario.pace


def show_run(session: Session, look: Look, drawn_for: tuple[object, ...]) -> None:
    """Draw the run's view. `drawn_for` is the `page_state` when the rest of the page was drawn."""
    setup = _setup(session, look)
    height = _HEIGHT_ON_PROJECTOR if session.classroom.is_presenting else _HEIGHT

    @st.fragment
    def send_piece() -> None:
        message = session.kept(Browser).message
        with st.container():  # always there, so that the view below keeps its place
            with showing_errors():
                follow_browser(session)
            if session.is_outdated or page_state(session) != drawn_for:
                st.rerun()
            if session.runs.current and session.runs.current.error:
                show_error(session.runs.current.error)
            piece = _piece(session, message)
        piece |= {
            "setupKey": setup["key"],
            "setup": None if message.setup == setup["key"] else setup,
        }
        view = json.dumps(piece, separators=(",", ":"))
        views.show_and_ask("run", view, "run-view", height, session.kept(Browser).hear)

    send_piece()


def _setup(session: Session, look: Look) -> dict[str, Any]:
    """Return the part of the view that changes only when the whole page is drawn."""
    graph = _graph(session, look) if is_drawable(session.scenario.instance) else None
    setup = {
        "graph": graph,
        "graphKey": digest(graph),
        "axis": look.axis,
        "isLog": look.log,
        "earlier": earlier_runs(session) if look.earlier_runs else [],
        "colours": figures.COLOURS,
        "paces": [
            (name, _PACE_TITLES.get(name) or f"{counted(int(name), 'iteration')} per second")
            for name in PACES
        ],
        "repeatSeconds": REPEAT_SECONDS,
        "glossary": [(term.forms, term.meaning) for term in TERMS.values()],
    }
    return setup | {"key": digest(setup | {"graph": None})}


def _graph(session: Session, look: Look) -> dict[str, Any]:
    instance, k = session.scenario.instance, session.scenario.k
    if session.runs.current and not (look.fixed or has_own_layout(instance)):
        places = scattered(instance.n)  # the browser lays out each forest of the run anyway
    else:
        places = places_for(instance, reference_values.profile_of(instance).greedy_set(k).labels)
    return figures.bare_graph(instance, places, look.fixed, look.faint)


def _piece(session: Session, message: Message) -> dict[str, Any]:
    """Return what the browser does not have yet, and whether it should ask again."""
    run, other, audience = session.runs.current, session.runs.other, server().audience
    greedy, optimum = reference_values.greedy(session), reference_values.optimum(session)
    is_coming = bool(run and not run.is_complete) or bool(other and other.handle.running)
    is_seeking = reference_values.is_seeking(session)
    if not (is_coming or is_seeking):
        audience.leave(id(session))
    first = greedy or LabelSet((), session.scenario.instance.n)
    return {
        "answers": message.number,
        "isComing": is_coming,
        "isSeeking": is_seeking,
        "wait": audience.next_interval(id(session), _PIECE_SECONDS)
        if is_coming or is_seeking
        else 0,
        "pace": str(session.scenario.pace or "full"),
        "words": run_words(session),
        "floor": reference_values.profile_of(session.scenario.instance).floor,
        "greedy": greedy and greedy.comp,
        "optimum": optimum and optimum.comp,
        "other": other_figures(session),
        "opening": None if run and run.moments else _best(session, Best(0, first, 0, 0, 0, None)),
        "summary": _summary(session, first),
        "run": run and _run(session, run, message),
    }


def _run(session: Session, run: WatchedRun, message: Message) -> dict[str, Any]:
    after = message.received if message.is_about(run) else 0
    moments = run.since(after)
    return {
        "key": run.key,
        "recording": run.recording,
        "after": after,
        "moments": [figures.moment_row(each) for each in moments],
        "bests": [_best(session, each.best) for each in moments if each.improved],
        "last": run.moments[-1].number if run.moments else 0,
        "forgotten": run.forgotten,
        "isComplete": run.is_complete,
        "isPlayed": run.is_played,
        "isInterrupted": bool(run.interruption),
        "ending": ending(session, run, run.end) if run.end else None,
    }


def _best(session: Session, best: Best) -> dict[str, Any]:
    instance, labels, forest = session.scenario.instance, best.found.labels, None
    if is_drawable(instance):
        forest = figures.forest_of(instance, labels, styles_on_show(session, labels))
    return figures.best_view(best, forest)


def _summary(session: Session, first: LabelSet) -> dict[str, Any] | None:
    """Describe the forest that the browser last showed, if it is too big to draw."""
    instance, run = session.scenario.instance, session.runs.current
    if is_drawable(instance):
        return None
    shown = next(iter(run.since(run.shown - 1)), None) if run else None
    labels = (shown.best.found if shown else first).labels
    sentence, counts = forest_summary(instance, labels)
    return {
        "best": shown.best.number if shown else 0,
        "sentence": sentence,
        "rows": [(str(instance.labels[label]), count) for label, count in counts],
    }
