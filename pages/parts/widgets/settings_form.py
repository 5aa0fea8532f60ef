"""The algorithm, its parameters, the seed and the stop rule, on the Run and Learn pages."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from klsf_core.algorithms.declaring import parameters as kinds
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.errors import InputError
from klsf_core.problem.limits import MAX_ITERATIONS
from klsf_core.runs.stop import StopRule
from pages.parts.state.session import Session
from pages.parts.widgets.algorithm_menu import algorithm_menu
from pages.parts.widgets.inputs import optional_count, parameter_widgets, preset
from pages.parts.widgets.terms import caption, meaning
from pages.parts.widgets.text import plain, showing_errors

# The fields of a `StopRule`, not yet checked.
Limits = tuple[float | None, int | None, int | None, int | None, int | None]


def edit_settings(
    session: Session, row: DeltaGenerator, edit_limits: Callable[[Session], Limits]
) -> bool:
    """Draw the algorithm menu and Settings. Return whether the entered values are valid.

    If they are not, a message says why, and the last valid settings stay.
    """
    with row:
        _choose_algorithm(session)
        with st.popover("Settings", icon=":material/tune:"), st.container(width=660):
            changes = _edit_parameters(session)
            _follow_effort(session, changes["parameters"])
            limits = edit_limits(session)
    with st.container(), showing_errors():
        scenario = session.scenario
        settings = replace(scenario.settings, **changes, stop=StopRule(*limits))
        ALGORITHMS[settings.algorithm].arguments(settings.parameters, scenario.instance, scenario.k)
        session.change(settings=settings)
        return True
    return False


def _choose_algorithm(session: Session) -> None:
    settings = session.scenario.settings
    name = algorithm_menu(settings.algorithm, settings.declared.title, "algorithm-menu")
    if name != settings.algorithm:
        session.change(settings=session.scenario.settings_for(name))


def _follow_effort(session: Session, entered: dict[str, Any]) -> None:
    """Change the default limits, if the new parts make a try much cheaper or much dearer."""
    scenario = session.scenario
    declared = scenario.settings.declared
    with suppress(InputError):  # the check of all the settings shows it
        if declared.choosing(entered).effort != declared.effort:
            session.change(settings=scenario.settings_for(declared.name, entered))


def _edit_parameters(session: Session) -> dict[str, Any]:
    """Draw the parameters and the seed. Return them as changes to the settings."""
    settings = session.scenario.settings
    summary = st.container()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        entered = parameter_widgets(
            settings.algorithm, settings.parameters, session.key("parameter")
        )
        seed = st.number_input(
            "Seed", value=settings.seed, key=session.key("seed"), width=205,
            help=f"{meaning('seed')} A time limit can end the same run at a different point.",
        )  # fmt: skip
    declared = settings.declared
    with suppress(InputError):  # the check of all the settings shows it
        declared = declared.choosing(entered)
    with summary:
        caption(plain(declared.summary))
    for each in declared.parameters:
        if isinstance(each, kinds.LabelNames):
            names = [str(label) for label in session.scenario.instance.labels]
            entered[each.name] = (
                st.multiselect(
                    each.title,
                    names,
                    settings.parameters[each.name],
                    key=session.key(f"{each.name}-{session.scenario.k}"),
                    placeholder="k labels at random",
                )
                or None
            )
    return {"parameters": entered, "seed": seed}


def edit_stop_rule(session: Session) -> Limits:
    """Draw a field for each limit of a run, and return the values."""
    stop = session.scenario.settings.stop
    caption("The run stops at the first limit that it reaches. An empty field means no limit.")
    left, right = st.columns(2)
    with left:
        preset(_key(session, "time"), stop.time_limit)
        seconds = st.number_input(
            "Seconds of solver time",
            value=None,
            step=1.0,
            format="%g",
            key=_key(session, "time"),
            placeholder="no limit",
        )
        patience = _limit(
            session, "patience", "Iterations without improvement", stop.patience, "iteration"
        )
    with right:
        iterations = _limit(session, "iterations", "Iterations", stop.max_iterations, "iteration")
        target = _limit(session, "target", "Target Comp", stop.target, "Comp")
    with left:
        evaluations = _limit(
            session, "evaluations", "Evaluations", stop.max_evaluations, "evaluation"
        )
    return seconds, iterations, patience, target, evaluations


def edit_iteration_limit(session: Session) -> Limits:
    """Draw the player's one limit. Its default is lower than that of the Run page."""
    scenario = session.scenario
    stop = scenario.settings.stop
    given = scenario.own_limits.get("max_iterations")
    iterations = optional_count(
        "Iterations",
        given,
        1,
        MAX_ITERATIONS,
        "automatic",
        key=_key(session, "steps"),
        help=meaning("iteration"),
    )
    if iterations != given:
        stop = replace(stop, max_iterations=iterations or scenario.usual_stop.max_iterations)
    return stop.time_limit, stop.max_iterations, stop.patience, stop.target, stop.max_evaluations


def _limit(session: Session, name: str, title: str, value: int | None, term: str) -> int | None:
    """Draw the field for one limit. Its help is the meaning of the glossary's `term`.

    The field has no bounds. With them, the browser would keep a wrong number to itself, and Run
    would use the earlier one.
    """
    return optional_count(
        title,
        value,
        None,
        None,
        "no limit",
        key=_key(session, f"limit-{name}"),
        help=meaning(term),
    )


def _key(session: Session, name: str) -> str:
    declared = session.scenario.settings.declared  # these two decide the default limits
    return session.key(f"{name}-{declared.name}-{declared.effort}")
