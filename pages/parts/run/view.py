"""The Run page's live figures, plot and forest."""

import streamlit as st

from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.figures.convergence import convergence
from klsf_core.figures.state_plot import Cycles
from klsf_core.figures.style import Figure
from klsf_core.moves.step import LabelSet
from pages.parts.run.earlier import earlier_runs
from pages.parts.run.look import Look
from pages.parts.run.other_run import show_other_run
from pages.parts.run.status import show_status, why_no_iterations
from pages.parts.run.tries import BAR_HEIGHT, has_q, run_title, show_tries
from pages.parts.state import reference_values
from pages.parts.state.session import Session
from pages.parts.state.turns import Urgency, turns
from pages.parts.widgets import views
from pages.parts.widgets.graph import show_forest
from pages.parts.widgets.text import facts, show_error

_HEIGHT = views.Height(below=3.9)
_HEIGHT_ON_PROJECTOR = views.Height(below=0.4)


class _Forest:
    """Whether this visitor has been shown a forest on the Run page."""

    was_shown = False


def _forest_can_wait(session: Session) -> bool:
    """Return whether to leave the first forest for the next frame, as others wait for a page.

    Laying it out takes about a third of the time of the whole page.
    """
    forest, is_live = session.kept(_Forest), bool(session.run and session.run.handle.running)
    can_wait = is_live and not forest.was_shown and turns.waiting_for(Urgency.ARRIVAL) > 0
    forest.was_shown = not can_wait
    return can_wait


def draw_run(session: Session, look: Look) -> None:
    """Draw the figures, the plot and the forest. Before any run, show greedy's forest."""
    scenario, watched = session.scenario, session.run
    run = watched.handle.report if watched else None
    algorithm = ALGORITHMS[(watched or scenario).settings.algorithm]
    greedy = reference_values.greedy(session)
    first = greedy or LabelSet((), scenario.instance.n)
    with st.container():
        if watched and watched.handle.error:
            show_error(watched.handle.error)
        elif watched and run:
            show_status(session, watched, run, look.axis == "evaluations")
            show_other_run(session)
        else:
            sentences = ["This is greedy's forest."] if greedy else []
            sentences += [f"Press Run to see what {algorithm.title} finds.", algorithm.summary]
            text = "Starting…" if watched else " ".join(sentences)
            facts([("components, Comp(C)", first.comp)], text)
    references = reference_values.references(
        session, run.lower_bound if run else 0, bool(run and run.optimal)
    )
    shows_q = has_q(session)
    # An algorithm that can shake plots only q. If its shake is off, it has no lower plot.
    own_state = algorithm.state if algorithm.plots_state and not algorithm.shakes else None
    height = _HEIGHT_ON_PROJECTOR if session.is_presenting else _HEIGHT
    left, right = st.columns((11, 9) if session.is_presenting else 2)
    with left:
        figure = convergence(
            run.trace if run else (),
            f"q, {algorithm.q_meaning}" if shows_q else own_state,
            references,
            look.axis == "time",
            look.log,
            watched.handle.number if watched else 0,
            by_evaluations=look.axis == "evaluations",
            cycles=Cycles(run.swept, run.latest) if run and shows_q else None,
            earlier=earlier_runs(session) if look.earlier_runs else (),
            remark=why_no_iterations(algorithm, run) if run else "",
        )
        title = run_title(session)
        if session.is_presenting:  # the bar of tries gives its room to q
            views.chart(_with_tall_lower_plot(figure), "convergence", height, title)
        elif algorithm.makes_tries:
            above_bar = _HEIGHT._replace(least=16, below=_HEIGHT.below + BAR_HEIGHT)
            views.chart(figure, "convergence", above_bar, title)
            show_tries(run, title)
        else:
            views.chart(figure, "convergence", _HEIGHT, title)
    with right:
        if _forest_can_wait(session):
            st.caption("Many people have just arrived. Your forest comes in a moment.")
            return
        shown = run.best if run else first
        show_forest(
            session,
            shown.labels,
            "forest",
            height,
            start=reference_values.profile_of(scenario.instance).greedy_set(scenario.k).labels,
            fixed=look.fixed,
            faint=look.faint,
        )


def _with_tall_lower_plot(figure: Figure) -> Figure:
    """Give q nearly as much height as Comp, so that the back of a room can follow it."""
    layout = figure["layout"]
    if "yaxis2" not in layout:
        return figure
    domains = {"yaxis": [0.5, 1], "yaxis2": [0, 0.44]}
    axes = {name: layout[name] | {"domain": each, "nticks": 6} for name, each in domains.items()}
    title = layout["yaxis2"]["title"]  # in large type, a second line would touch the numbers
    axes["yaxis2"]["title"] = title | {"text": title["text"].partition(",")[0]}
    return figure | {"layout": layout | axes}
