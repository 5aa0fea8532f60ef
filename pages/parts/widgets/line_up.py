"""Choosing contestants, for a race or a study."""

import streamlit as st

from klsf_core.experiments.contestants import MAX_RACERS, Contestant, contestant
from klsf_core.experiments.line_ups import LINE_UPS
from klsf_core.runs.settings import Settings
from pages.parts.state.session import Session
from pages.parts.widgets.inputs import algorithm_picker, parameter_widgets
from pages.parts.widgets.text import showing_errors


def choose_contestants(session: Session) -> tuple[Contestant, ...]:
    """Empty while an entry is invalid. Both pages share the one line-up."""
    names = list(LINE_UPS)
    preset = st.selectbox(
        "Line-up",
        names,
        names.index(session.race_plan.line_up),
        lambda name: LINE_UPS[name].title,
        key=session.key("line-up"),
        label_visibility="collapsed",
        width=380,
    )
    if preset != session.race_plan.line_up:
        session.race_plan = session.race_plan.with_line_up(preset)
        session.clear_race()
    current = session.race_plan.contestants
    entries = []
    popover = st.popover(
        "Edit contestants", icon=":material/edit:", key="edit-line-up", on_change="rerun"
    )
    if not popover.open:
        return current
    with popover, st.container(width=1000):
        count = st.number_input(
            "Contestants", 1, MAX_RACERS, len(current), key=f"count-{preset}", width=180
        )
        for place in range(count):
            earlier = current[place] if place < len(current) else contestant("tabu")
            with st.container(horizontal=True, vertical_alignment="bottom"):
                name = algorithm_picker(earlier.algorithm, f"{preset}-{place}")
                values = earlier.parameters if name == earlier.algorithm else {}
                entries.append((name, parameter_widgets(name, values, f"{preset}-{place}")))
        with showing_errors():
            chosen = [
                contestant(name, **Settings(name, values).changed_parameters)
                for name, values in entries
            ]
            session.race_plan = session.race_plan.edited(chosen)
            return session.race_plan.contestants
    return ()
