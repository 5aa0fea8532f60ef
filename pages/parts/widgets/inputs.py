"""Widgets that several pages use, some built from an algorithm's declaration."""

from typing import Any, Literal, TypeVar

import streamlit as st

from klsf_core.algorithms.declaring import parameters as kinds
from klsf_core.algorithms.registry import ALGORITHMS
from pages.parts.widgets.text import plain

Option = TypeVar("Option")

_WIDTH = 205  # of a parameter's widget


def remembered_choice(
    title: str, options: dict[Option, str], first: Option, width: int, *, key: str
) -> Option:
    """Draw a menu that keeps its choice when the visitor leaves the page and returns."""
    return st.selectbox(
        title,
        list(options),
        list(options).index(first),
        options.__getitem__,
        key=key,
        persist_state="session",
        label_visibility="collapsed",
        width=width,
    )


def algorithm_picker(current: str, key: str) -> str:
    """Draw the menu of algorithms, and return the name of the chosen one."""
    names = list(ALGORITHMS)
    return st.selectbox(
        "Algorithm",
        names,
        names.index(current),
        format_func=lambda name: ALGORITHMS[name].title,
        key=key,
        label_visibility="collapsed",
        width=280,
    )


def parameter_widgets(algorithm: str, values: dict[str, Any], key: str) -> dict[str, Any]:
    """Draw a widget for each parameter. Return the values as entered, not yet checked.

    A list of labels gets no widget here, because that needs an instance.
    """
    declared = ALGORITHMS[algorithm].parameters
    before = {each.name: each.default for each in declared} | values
    entered = dict(before)
    for each in declared:
        own_key = f"{key}-{algorithm}-{each.name}"
        if each.resets_with:
            menu, first_values = each.resets_with
            own_key += f"-{entered[menu]}"  # a new widget, which has forgotten what was typed
            if entered[menu] != before[menu]:
                entered[each.name] = first_values[entered[menu]]
        if not each.has_effect(entered):
            continue
        value = entered[each.name]
        common: dict[str, Any] = {"key": own_key, "help": plain(each.help), "width": _WIDTH}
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
        elif isinstance(each, kinds.Number):
            entered[each.name] = st.number_input(title, value=float(value), format="%g", **common)
        elif isinstance(each, kinds.Text):
            entered[each.name] = st.text_input(title, value, **common)
        elif isinstance(each, kinds.Ratio):
            entered[each.name] = (
                st.text_input(title, value or "", placeholder="default", **common) or None
            )
    return entered


def preset(key: str, value: object) -> None:
    """Set the first value of a widget whose own default is None, so that it can be cleared.

    The value is set on every redraw. Otherwise a widget in a closed popover would open empty.
    """
    st.session_state[key] = st.session_state.get(key, value)


def optional_count(
    title: str,
    value: int | None,
    least: int | None,
    most: int | None,
    empty: str,
    *,
    key: str,
    help: str | None = None,
    width: int | Literal["stretch"] = "stretch",
) -> int | None:
    """Draw a field for a whole number that may be left empty. It then shows the text `empty`."""
    preset(key, value)
    count = st.number_input(
        title, least, most, None, 1, key=key, help=help, placeholder=empty, width=width
    )
    return None if count is None else int(count)
