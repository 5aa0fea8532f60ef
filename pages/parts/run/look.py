"""The options under the Run page's View button."""

from dataclasses import dataclass

import streamlit as st

from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.figures.forest import suits_faint_edges
from klsf_core.figures.layout import has_own_layout
from pages.parts.state.session import Session
from pages.parts.widgets.graph import choose_fixed_vertices
from pages.parts.widgets.inputs import remembered_choice

_FEW_ITERATIONS = 150


@dataclass(frozen=True)
class Look:
    """How the Run page draws its plot and its forest."""

    axis: str
    log: bool
    earlier_runs: bool
    fixed: bool
    faint: bool


def choose_look(session: Session) -> Look:
    """Draw the View button, and return the options that are chosen in it."""
    scenario, instance = session.scenario, session.scenario.instance
    # A long run makes nearly all its improvements at the start, so it gets a log axis.
    limit = scenario.settings.stop.max_iterations
    is_long = (
        ALGORITHMS[scenario.settings.algorithm].endless
        and not isinstance(scenario.pace, int)
        and not (limit and limit <= _FEW_ITERATIONS)
    )
    with st.popover("View", icon=":material/visibility:"):
        axes = {"iteration": "By iteration", "evaluations": "By evaluations", "time": "By time"}
        return Look(
            axis=remembered_choice("x axis", axes, "iteration", 220, key="x-axis"),
            log=st.toggle("Log axis", is_long, key=f"log-axis-{is_long}", persist_state="session"),
            earlier_runs=st.toggle("Earlier runs", True, key="earlier", persist_state="session"),
            fixed=not has_own_layout(instance) and choose_fixed_vertices(),
            faint=st.toggle("Unused edges", suits_faint_edges(instance), key=session.key("faint")),
        )
