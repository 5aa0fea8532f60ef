"""The Run page's live figures, plot and forest."""

from dataclasses import dataclass

import streamlit as st

from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.figures.convergence import convergence
from klsf_core.figures.forest import suits_faint_edges
from klsf_core.figures.layout import has_own_layout
from klsf_core.figures.style import Q_TITLE
from klsf_core.runs.search import Snapshot
from klsf_core.runs.stop import REASONS
from klsf_core.words import duration, listed
from pages.parts.state import knowledge
from pages.parts.state.session import Session, Watched
from pages.parts.widgets import views
from pages.parts.widgets.graph import show_forest
from pages.parts.widgets.inputs import remembered_choice
from pages.parts.widgets.text import facts, show_error

_HEIGHT = views.Height(below=3.9)
_UNTANGLING = {
    "end": "Untangle when finished",
    "always": "Untangle at each improvement",
    "never": "Never move vertices",
}


@dataclass(frozen=True)
class Look:
    by_time: bool
    log: bool
    untangle: str
    faint: bool


def choose_look(session: Session) -> Look:
    scenario, instance = session.scenario, session.scenario.instance
    axis = remembered_choice(
        "x axis", {"iteration": "By iteration", "time": "By time"}, "iteration", 190
    )
    # In a long run nearly every improvement falls in the first instant.
    is_endless = ALGORITHMS[scenario.settings.algorithm].endless
    is_long = is_endless and not (scenario.pace or scenario.settings.stop.max_iterations)
    log = st.toggle("Log axis", is_long, key=f"log-axis-{is_long}", persist_state="session")
    st.space("stretch")
    untangle = "never"
    if not has_own_layout(instance):
        untangle = remembered_choice("Layout", _UNTANGLING, "end", width=370)
    faint = st.toggle("Unused edges", suits_faint_edges(instance), key=session.key("faint"))
    return Look(axis == "time", log, untangle, faint)


def draw_run(session: Session, look: Look) -> None:
    scenario, watched = session.scenario, session.run
    run = watched.handle.report if watched else None
    algorithm = ALGORITHMS[(watched or scenario).settings.algorithm]
    greedy = knowledge.profile_of(scenario.instance).greedy_set(scenario.k)
    with st.container():
        if watched and watched.handle.error:
            show_error(watched.handle.error)
        elif watched and run:
            _show_status(session, watched, run)
        else:
            sentence = (
                f"This is greedy's forest. Press Run to see what {algorithm.title} finds. "
                + algorithm.summary
            )
            facts([("components, Comp(C)", greedy.comp)], "Starting…" if watched else sentence)
    references = knowledge.references(
        session, run.lower_bound if run else 0, bool(run and run.optimal)
    )
    trace, run_id = (run.trace if run else ()), (watched.handle.number if watched else 0)
    left, right = st.columns(2)
    with left:
        state = Q_TITLE if algorithm.shakes else algorithm.state
        views.chart(
            convergence(trace, state, references, look.by_time, look.log, run_id),
            "convergence",
            _HEIGHT,
        )
    with right:
        shown = run.best if run else greedy
        is_over = bool(run and run.stop_reason)
        follows = look.untangle == "always" or (look.untangle == "end" and is_over)
        show_forest(
            scenario.instance,
            shown.labels,
            "forest",
            _HEIGHT,
            arranged_by=None if follows else greedy.labels,
            faint=look.faint,
        )


def _show_status(session: Session, watched: Watched, run: Snapshot) -> None:
    algorithm, best = ALGORITHMS[watched.settings.algorithm], knowledge.optimum(session)
    figures = [
        ("components, Comp(C)", run.best.comp),
        ("iterations", f"{run.iterations:,}"),
        ("time to best", duration(run.seconds_to_best)),
        ("solver time", duration(run.seconds)),
    ]
    if run.progress is not None and not run.optimal:
        gap = run.best.comp - run.lower_bound
        figures += [
            (f"lower bound, gap {gap}", run.lower_bound),
            ("searched, roughly", f"{run.progress:.0%}"),
        ]
    if not run.stop_reason:
        note = f"An iteration is {algorithm.iteration}."
        if algorithm.prelude and not run.iterations:
            note = algorithm.prelude
        doing = "is paused" if watched.handle.controls.get("paused") else "is running"
        facts(figures, f"{algorithm.title} {doing}. {note}")
        return
    verdict = "Not proved optimal."
    if run.optimal:
        verdict = "Proved optimal."
    elif best and best.comp == run.best.comp:
        verdict = "Proved optimal by a separate exact search."
    elif best:
        verdict = f"The optimum is {best.comp}."
    names = listed(
        [session.scenario.instance.labels[label] for label in sorted(run.best.labels)], 8
    )
    facts(
        figures,
        f"{algorithm.title} stopped because {REASONS[run.stop_reason]}. {verdict} C: {names}.",
    )
