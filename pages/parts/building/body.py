"""The Build page: a menu for each part of the loop, beside the pseudocode that they make."""

from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from klsf_core.algorithms import own_vns
from klsf_core.algorithms.declaring.parameters import START, Parameter
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.algorithms.vns.family import NAME, Variant
from klsf_core.algorithms.vns.parts.changes import Change
from klsf_core.algorithms.vns.parts.choice import KINDS
from pages.parts.building.actions import offer_actions
from pages.parts.building.pseudocode_view import show_listing
from pages.parts.state.session import Session
from pages.parts.widgets.inputs import parameter_widgets
from pages.parts.widgets.terms import caption, notice
from pages.parts.widgets.text import plain, showing_errors

_OWN = own_vns.ALGORITHM.name
_NO_CHANGE_RULE = "With no shake there is no q, so the search needs no change rule."


def build_page(session: Session) -> None:
    """Draw the menus, the pseudocode of the last valid choice, and what can be done with it."""
    if ALGORITHMS[_OWN].is_plugin:
        return notice(
            f"Your plug-in `{_OWN}` has the name of the built-in loop that this page changes. "
            "To use this page, rename your plug-in."
        )
    _start_from_chosen_algorithm(session)
    row = st.container(key="build-controls", horizontal=True, vertical_alignment="bottom")
    errors = st.container()
    left, right = st.columns([1.45, 1], gap="medium")
    with left:
        boxes = {kind: st.container(key=f"part-of-loop-{kind}") for kind in KINDS}
    entered, is_valid = _edit_parts(session, row, boxes), False
    with errors, showing_errors():
        session.change(settings=session.scenario.settings_for(_OWN, entered))
        is_valid = True
    settings = session.scenario.settings
    variant = settings.declared
    assert isinstance(variant, Variant)
    for part in variant.parts:
        is_used = part is not variant.parts.change or variant.parts.shake.changes_set
        with boxes[part.kind]:
            caption(plain(part.help if is_used else _NO_CHANGE_RULE))
    with right:
        show_listing(variant, settings.parameters)
    with row:
        offer_actions(session, variant, is_valid)


def _start_from_chosen_algorithm(session: Session) -> None:
    """Take over the parts of the visitor's algorithm, if it has any. The start is always random."""
    scenario = session.scenario
    declared, values = scenario.settings.declared, scenario.settings.parameters
    kept = ALGORITHMS[_OWN].fitting(values) if declared.menus or declared.shakes else {}
    kept.pop(START.name, None)
    session.change(settings=scenario.settings_for(_OWN, kept))


def _edit_parts(
    session: Session, row: DeltaGenerator, boxes: dict[str, DeltaGenerator]
) -> dict[str, Any]:
    """Draw each menu with its part's parameters beside it. Return the values, not yet checked."""
    rows = {
        kind: box.container(horizontal=True, vertical_alignment="bottom")
        for kind, box in boxes.items()
    }

    def place_of(parameter: Parameter) -> DeltaGenerator:
        if parameter == NAME:
            return row
        owner = parameter.needs[0] if parameter.needs else Change.kind
        return rows[parameter.name if parameter.name in KINDS else owner]

    values = session.scenario.settings.parameters
    return parameter_widgets(_OWN, values, session.key("build"), place_of)
