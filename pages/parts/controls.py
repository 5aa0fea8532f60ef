"""Widgets built from an algorithm's declaration."""

from dataclasses import replace
from typing import Any, TypeVar

import streamlit as st

from klsf_core.algorithms import parameters as kinds
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.limits import MAX_SEED
from klsf_core.settings import Settings
from klsf_core.stop import StopRule
from pages.parts.session import Session
from pages.parts.text import plain, showing_errors

Option = TypeVar("Option")

_MOST_ITERATIONS = 10**15


def remembered_choice(title: str, options: dict[Option, str], first: Option, width: int) -> Option:
    """A menu that keeps its choice when the visitor leaves the page and returns."""
    return st.selectbox(
        title,
        list(options),
        list(options).index(first),
        options.__getitem__,
        key=title,
        persist_state="session",
        label_visibility="collapsed",
        width=width,
    )


def algorithm_picker(current: str, key: str) -> str:
    names = list(ALGORITHMS)
    return st.selectbox(
        "Algorithm",
        names,
        names.index(current),
        format_func=lambda name: ALGORITHMS[name].title,
        key=key,
        label_visibility="collapsed",
        width=340,
    )


def parameter_widgets(algorithm: str, values: dict[str, Any], key: str) -> dict[str, Any]:
    """The values as entered, not yet checked. Label lists are left to `edit_parameters`."""
    entered = dict(values)
    for each in ALGORITHMS[algorithm].parameters:
        value = values.get(each.name, each.default)
        common: dict[str, Any] = {"key": f"{key}-{algorithm}-{each.name}", "help": plain(each.help)}
        title = plain(each.title)
        if isinstance(each, kinds.OneOf):
            options = list(each.options)
            entered[each.name] = st.selectbox(
                title, options, options.index(value), each.options.__getitem__, **common
            )
        elif isinstance(each, kinds.Switch):
            entered[each.name] = st.toggle(title, value, **common)
        elif isinstance(each, kinds.Count):
            entered[each.name] = optional_count(
                title, value, each.least, each.most, "automatic", **common
            )
        elif isinstance(each, kinds.Ratio):
            entered[each.name] = (
                st.text_input(title, value or "", placeholder="default", **common) or None
            )
    return entered


def optional_count(
    title: str,
    value: int | None,
    least: int,
    most: int,
    empty: str,
    *,
    key: str,
    help: str | None = None,
) -> int | None:
    # Only a widget whose own default is None can be cleared again.
    st.session_state.setdefault(key, value)
    return st.number_input(title, least, most, None, key=key, help=help, placeholder=empty)


def choose_algorithm(session: Session) -> None:
    settings = session.scenario.settings
    name = algorithm_picker(settings.algorithm, session.key("algorithm"))
    if name != settings.algorithm:
        session.change(settings=Settings(name, {}, settings.seed, settings.stop))


def edit_parameters(session: Session) -> dict[str, Any]:
    """Widgets for the parameters and the seed. Returns them as changes to the settings."""
    settings = session.scenario.settings
    st.caption(plain(ALGORITHMS[settings.algorithm].summary))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        entered = parameter_widgets(
            settings.algorithm, settings.parameters, session.key("parameter")
        )
        seed = st.number_input(
            "Seed", 0, MAX_SEED, settings.seed, key=session.key("seed"),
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


def edit_stop_rule(session: Session) -> dict[str, Any]:
    stop = session.scenario.settings.stop
    st.caption("The run stops at the first limit that it meets. Leave one empty to drop it.")
    left, right = st.columns(2)
    with left:
        st.session_state.setdefault(session.key("time"), stop.time_limit)
        seconds = st.number_input(
            "Seconds of solver time",
            value=None,
            step=1.0,
            format="%g",
            key=session.key("time"),
            placeholder="no limit",
        )
        patience = _limit(session, "Iterations without improvement", stop.patience)
    with right:
        iterations = _limit(session, "Iterations", stop.max_iterations)
        target = _limit(session, "Target Comp", stop.target)
    return {"stop": (seconds, iterations, patience, target)}


def edit_iteration_limit(session: Session) -> dict[str, Any]:
    stop = session.scenario.settings.stop
    iterations = _limit(session, "Iterations", stop.max_iterations)
    return {"stop": (stop.time_limit, iterations, stop.patience, stop.target)}


def _limit(session: Session, title: str, value: int | None) -> int | None:
    return optional_count(title, value, 1, _MOST_ITERATIONS, "no limit", key=session.key(title))


def apply_settings(session: Session, changes: dict[str, Any]) -> bool:
    """False, with a message, if what was entered can't be used; the last good settings stay."""
    with showing_errors():
        if "stop" in changes:
            changes = changes | {"stop": StopRule(*changes["stop"])}
        scenario = session.scenario
        settings = replace(scenario.settings, **changes)
        ALGORITHMS[settings.algorithm].arguments(settings.parameters, scenario.instance, scenario.k)
        session.change(settings=settings)
        return True
    return False
