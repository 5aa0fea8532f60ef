"""The algorithm, its parameters, the seed and the stop rule, on the Run and Learn pages."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from klsf_core.algorithms.declaring import parameters as kinds
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.problem.limits import MAX_ITERATIONS, MAX_SEED
from klsf_core.runs.stop import StopRule
from klsf_core.scenarios.budget import usual_stop
from pages.parts.state.session import Session
from pages.parts.widgets.inputs import algorithm_picker, optional_count, parameter_widgets, preset
from pages.parts.widgets.text import plain, showing_errors

Limits = tuple[
    float | None, int | None, int | None, int | None, int | None
]  # a `StopRule`, not yet checked


def edit_settings(
    session: Session, row: DeltaGenerator, edit_limits: Callable[[Session], Limits]
) -> bool:
    """False, with a message, if what was entered can't be used; the last good settings stay."""
    with row:
        _choose_algorithm(session)
        with st.popover("Settings", icon=":material/tune:"), st.container(width=660):
            changes, limits = _edit_parameters(session), edit_limits(session)
    with st.container(), showing_errors():
        scenario = session.scenario
        settings = replace(scenario.settings, **changes, stop=StopRule(*limits))
        ALGORITHMS[settings.algorithm].arguments(settings.parameters, scenario.instance, scenario.k)
        session.change(settings=settings)
        return True
    return False


def _choose_algorithm(session: Session) -> None:
    settings = session.scenario.settings
    name = algorithm_picker(settings.algorithm, session.key("algorithm"))
    if name != settings.algorithm:
        session.change(settings=session.scenario.settings_for(name))


def _edit_parameters(session: Session) -> dict[str, Any]:
    """Widgets for the parameters and the seed. Returns them as changes to the settings."""
    settings = session.scenario.settings
    st.caption(plain(ALGORITHMS[settings.algorithm].summary))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        entered = parameter_widgets(
            settings.algorithm, settings.parameters, session.key("parameter")
        )
        seed = st.number_input(
            "Seed", 0, MAX_SEED, settings.seed, key=session.key("seed"), width=205,
            help="The same seed and iteration limit give the same run.",
        )  # fmt: skip
    for each in ALGORITHMS[settings.algorithm].parameters:
        if isinstance(each, kinds.LabelNames):
            names = [str(label) for label in session.scenario.instance.labels]
            entered[each.name] = (
                st.multiselect(
                    each.title,
                    names,
                    settings.parameters[each.name],
                    key=session.key(each.name),
                    placeholder="k labels at random",
                )
                or None
            )
    return {"parameters": entered, "seed": seed}


def edit_stop_rule(session: Session) -> Limits:
    stop = session.scenario.settings.stop
    st.caption("The run stops at the first limit that it meets. Leave one empty to drop it.")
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
        patience = _limit(session, "Iterations without improvement", stop.patience)
    with right:
        iterations = _limit(session, "Iterations", stop.max_iterations)
        target = _limit(session, "Target Comp", stop.target)
    with left:
        evaluations = _limit(session, "Evaluations", stop.max_evaluations)
    return seconds, iterations, patience, target, evaluations


def edit_iteration_limit(session: Session) -> Limits:
    """For the player, whose own default is shorter than a run's."""
    scenario = session.scenario
    stop = scenario.settings.stop
    given = None if scenario.has_usual_stop else stop.max_iterations
    iterations = optional_count(
        "Iterations", given, 1, MAX_ITERATIONS, "automatic", key=_key(session, "steps")
    )
    if iterations != given:
        usual = usual_stop(scenario.instance, scenario.settings.algorithm)
        stop = replace(stop, max_iterations=iterations or usual.max_iterations)
    return stop.time_limit, stop.max_iterations, stop.patience, stop.target, stop.max_evaluations


def _limit(session: Session, title: str, value: int | None) -> int | None:
    return optional_count(title, value, 1, MAX_ITERATIONS, "no limit", key=_key(session, title))


def _key(session: Session, name: str) -> str:
    return session.key(f"{name}-{session.scenario.settings.algorithm}")
