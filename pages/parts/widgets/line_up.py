"""Choosing contestants, for a race or a study."""

from collections.abc import Callable

import streamlit as st

from klsf_core.algorithms import own_vns
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.comparison.contestants import MAX_RACERS, Contestant, contestant
from klsf_core.races.line_ups import LINE_UPS
from klsf_core.runs.settings import Settings
from pages.parts.state.session import Session
from pages.parts.widgets.algorithm_menu import algorithm_menu, offer_building
from pages.parts.widgets.inputs import parameter_widgets
from pages.parts.widgets.terms import meaning
from pages.parts.widgets.text import showing_errors

_OWN = "own"  # the menu's entry for an edited line-up


def choose_contestants(
    session: Session, on_choice: Callable[[Session], None] | None = None
) -> tuple[Contestant, ...]:
    """Draw the line-up menu and its editor. Return the contestants, or none if one is invalid.

    Compare and Experiments share the same line-up. `on_choice` is called after the visitor has
    chosen one from the menu.
    """
    menu, was_edited = st.container(width=285), session.racing.plan.is_edited
    contestants = _edit_contestants(session)
    if was_edited and not session.racing.plan.is_edited:
        session.racing.clear()  # the old race does not belong to the line-up now in the menu
    with menu:  # filled last, because an edit changes its title
        _choose_line_up(session, on_choice)
    return contestants


def _choose_line_up(session: Session, on_choice: Callable[[Session], None] | None) -> None:
    plan = session.racing.plan
    shown = _OWN if plan.is_edited else plan.line_up
    # Each title gets a new widget. Otherwise a slow browser sends the old title back as a choice.
    key = session.key(f"line-up-{shown}")
    titles = {name: line_up.title for name, line_up in LINE_UPS.items()}
    if plan.is_edited:
        titles[_OWN] = "Your own line-up"

    def take_choice() -> None:
        # After an interrupted drawing, Streamlit may report a choice that has not changed.
        if (name := st.session_state.get(key)) in LINE_UPS and name != shown:
            session.racing.plan = session.racing.plan.with_line_up(name)
            session.racing.clear()
            if on_choice:
                on_choice(session)

    st.selectbox(
        "Line-up",
        list(titles),
        list(titles).index(shown),
        format_func=titles.__getitem__,
        key=key,
        on_change=take_choice,
        label_visibility="collapsed",
    )


def _edit_contestants(session: Session) -> tuple[Contestant, ...]:
    preset, current = session.racing.plan.line_up, session.racing.plan.contestants
    entries = []
    popover = st.popover("Edit", icon=":material/edit:", key="edit-line-up", on_change="rerun")
    if not popover.open:
        return current
    with popover, st.container(width=1000):
        top = st.container(horizontal=True, vertical_alignment="bottom")
        count = top.number_input(
            "Contestants",
            1,
            MAX_RACERS,
            len(current),
            key=f"count-{preset}",
            help=meaning("contestant"),
            width=180,
        )
        with top:
            built = {each.algorithm: each.parameters for each in current}
            offer_building(session, built.get(own_vns.ALGORITHM.name))
        for place in range(count):
            earlier = current[place] if place < len(current) else contestant("tabu")
            row_key = f"contestant-row-{place}"
            with st.container(key=row_key, horizontal=True, vertical_alignment="bottom"):
                title = ALGORITHMS[earlier.algorithm].title
                name = algorithm_menu(earlier.algorithm, title, f"algorithm-menu-{place}")
                values = earlier.parameters if name == earlier.algorithm else {}
                entries.append((name, parameter_widgets(name, values, f"{preset}-{place}")))
        with showing_errors():
            chosen = [
                contestant(name, **Settings(name, values).changed_parameters)
                for name, values in entries
            ]
            session.racing.plan = session.racing.plan.edited(chosen)
            return session.racing.plan.contestants
    return ()
