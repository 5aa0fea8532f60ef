"""Choosing contestants, for a race or a study."""

from dataclasses import dataclass

import streamlit as st

from klsf_core.experiments.contestants import (
    LINE_UPS,
    MAX_RACERS,
    Contestant,
    contestant,
    with_distinct_names,
)
from pages.parts.state.session import Session
from pages.parts.widgets.inputs import algorithm_picker, parameter_widgets
from pages.parts.widgets.text import showing_errors


@dataclass
class _LineUp:
    preset: str = next(iter(LINE_UPS))
    contestants: tuple[Contestant, ...] = LINE_UPS[preset]


def choose_contestants(session: Session) -> tuple[Contestant, ...]:
    """Empty while an entry is invalid. Both pages share the one line-up."""
    names, kept = list(LINE_UPS), session.kept(_LineUp)
    preset = st.selectbox(
        "Line-up",
        names,
        names.index(kept.preset),
        key="line-up",
        label_visibility="collapsed",
        width=380,
    )
    if preset != kept.preset:
        kept.preset, kept.contestants = preset, LINE_UPS[preset]
    current = kept.contestants
    entries = []
    popover = st.popover(
        "Edit contestants", icon=":material/edit:", key="edit-line-up", on_change="rerun"
    )
    if not popover.open:
        return current
    with popover, st.container(width=900):
        count = st.number_input(
            "Contestants", 1, MAX_RACERS, len(current), key=f"count-{preset}", width=180
        )
        for place in range(count):
            earlier = current[place] if place < len(current) else contestant("tabu")
            with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
                name = algorithm_picker(earlier.algorithm, f"{preset}-{place}")
                values = earlier.parameters if name == earlier.algorithm else {}
                entries.append((name, parameter_widgets(name, values, f"{preset}-{place}")))
        with showing_errors():
            chosen = [contestant(name, **values) for name, values in entries]
            kept.contestants = with_distinct_names(chosen)
            return kept.contestants
    return ()
