"""The contestants' forests, side by side."""

import streamlit as st

from klsf_core.experiments.race import Standing, shared_labels
from klsf_core.figures.inks import inks_for
from klsf_core.figures.palette import contestant_colour
from klsf_core.words import counted
from pages.parts.state.session import Session
from pages.parts.widgets import views
from pages.parts.widgets.graph import show_forest
from pages.parts.widgets.text import dot

_A_ROW = 3
_HEIGHT = views.Height(least=21, share=0)


def show_forests(session: Session, ranking: list[Standing]) -> None:
    shared = tuple(sorted(shared_labels(ranking)))
    st.space("xsmall")
    st.caption("Each contestant's middle run. ★ marks the labels that all of them chose.")
    inks = inks_for(
        len(session.scenario.instance.labels), [each.typical.best.labels for each in ranking]
    )
    for first in range(0, len(ranking), _A_ROW):
        for column, each in zip(st.columns(_A_ROW), ranking[first:], strict=False):
            best, place = each.typical.best, each.place_in_line_up
            with column.container(border=True):
                name = dot(contestant_colour(place), each.contestant.name)
                st.html(f"<b>{name}</b>: {counted(best.comp, 'component')}")
                show_forest(
                    session, best.labels, f"forest-{place}", _HEIGHT, starred=shared, inks=inks
                )
