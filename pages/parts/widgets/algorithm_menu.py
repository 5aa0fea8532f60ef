"""The menu of algorithms, grouped by kind, and the button that leads to building one."""

from typing import Any

import streamlit as st

from klsf_core.algorithms import own_vns
from klsf_core.algorithms.registry import ALGORITHMS, algorithms_by_kind
from pages.parts.state import line_up_graph
from pages.parts.state.routes import switch_page
from pages.parts.state.session import Session
from pages.parts.widgets.text import plain

_WIDTH, _COLUMN_WIDTH, _MOST_COLUMNS = 280, 225, 5


def algorithm_menu(current: str, title: str, key: str) -> str:
    """Draw a button that opens all the algorithms at once. Return the name of the chosen one.

    The button shows `title` for as long as `current` stays chosen.
    """
    choice_key = f"chosen-in-{key}"
    chosen: str = st.session_state.get(choice_key, current)
    if chosen not in ALGORITHMS:  # its plug-in has gone since the click
        chosen = current

    def choose(name: str) -> None:
        st.session_state[choice_key], st.session_state[key] = name, False

    shown = title if chosen == current else ALGORITHMS[chosen].title
    popover = st.popover(plain(shown), key=key, on_change="rerun", width=_WIDTH)
    if popover.open:
        kinds = algorithms_by_kind()
        width = (_COLUMN_WIDTH + 16) * min(len(kinds), _MOST_COLUMNS)
        with popover, st.container(key=f"kinds-in-{key}", horizontal=True, width=width):
            for kind, algorithms in kinds.items():
                with st.container(width=_COLUMN_WIDTH, gap=None):
                    st.caption(f"**{kind}**")
                    for each in algorithms:
                        st.button(
                            plain(each.title),
                            f"{each.name}-in-{key}",
                            on_click=choose,
                            args=(each.name,),
                            type="secondary" if each.name == chosen else "tertiary",
                            width="stretch",
                        )
    st.session_state.pop(choice_key, None)
    return chosen


def offer_building(session: Session, parameters: dict[str, Any] | None = None) -> None:
    """Draw the button to the Build page. It opens with these parts, or those of Run."""
    if st.button("Build your own", "to-build", type="tertiary", icon=":material/construction:"):
        if parameters is not None:
            name = own_vns.ALGORITHM.name
            session.change(settings=session.scenario.settings_for(name, parameters))
        line_up_graph.stay_on_graph(session)
        switch_page("Build")
