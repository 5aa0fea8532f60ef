"""Widgets that several pages use, some built from an algorithm's declaration."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext, suppress
from typing import Any, Literal, TypeVar

import streamlit as st

from klsf_core.algorithms.declaring import parameters as kinds
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.errors import InputError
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


def parameter_widgets(
    algorithm: str,
    values: dict[str, Any],
    key: str,
    place_of: Callable[[kinds.Parameter], AbstractContextManager[object]] = nullcontext,
) -> dict[str, Any]:
    """Draw a widget for each parameter. Return the values as entered, not yet checked.

    The menus of parts come first, because they decide which other parameters there are. A list of
    labels gets no widget here, because that needs an instance.
    """
    earlier = ALGORITHMS[algorithm].choosing(values)
    entered: dict[str, Any] = {}

    def draw(each: kinds.Parameter) -> None:
        value = values.get(each.name, each.default) if each in earlier.parameters else each.default
        # Two parts may each have a parameter of this name, and must not share its widget.
        own_key = f"{key}-{algorithm}-{each.name}{'-' + each.needs[1] if each.needs else ''}"
        if each.resets_with:
            menu, first_values = each.resets_with
            own_key += f"-{entered[menu]}"  # a new widget, which has forgotten what was typed
            if entered[menu] != before.get(menu, entered[menu]):
                value = first_values[entered[menu]]
        entered[each.name] = value
        if each.has_effect(before | entered):
            with place_of(each):
                entered[each.name] = _widget(each, value, own_key)

    before = {each.name: each.default for each in earlier.parameters} | values
    for each in earlier.menus:
        draw(each)
    with suppress(InputError):  # the caller's check of the values gives this error again
        for each in earlier.choosing(entered).parameters[len(entered) :]:
            draw(each)
    return entered


def _widget(each: kinds.Parameter, value: Any, key: str) -> Any:
    """Draw the widget that suits this kind of parameter, and return its value."""
    title = plain(each.title)
    common: dict[str, Any] = {"key": key, "help": plain(each.help), "width": _WIDTH}
    if isinstance(each, kinds.OneOf):
        options = list(each.options)
        return st.selectbox(
            title, options, options.index(value), each.options.__getitem__, **common
        )
    if isinstance(each, kinds.Switch):
        return st.toggle(title, value, **common)
    if isinstance(each, kinds.Count):
        return optional_count(title, value, each.least, each.most, "automatic", **common)
    if isinstance(each, kinds.Number):
        text = value if isinstance(value, str) else each.written(float(value))
        return st.text_input(title, text, placeholder="default", **common) or None
    if isinstance(each, kinds.Name):
        return st.text_input(title, value or "", placeholder="none yet", **common) or None
    if isinstance(each, kinds.Text):
        return st.text_input(title, value, **common)
    if isinstance(each, kinds.Ratio):
        return st.text_input(title, value or "", placeholder="default", **common) or None
    return value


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
