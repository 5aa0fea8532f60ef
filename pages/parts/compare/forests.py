"""The contestants' forests, side by side."""

import streamlit as st

from klsf_core.experiments.race import Standing, shared_labels
from klsf_core.figures.layout import has_own_layout
from klsf_core.figures.palette import contestant_colour
from klsf_core.problem.instance import Instance
from klsf_core.words import counted
from pages.parts.widgets import views
from pages.parts.widgets.graph import show_forest
from pages.parts.widgets.text import dot

_A_ROW = 3
_HEIGHT = views.Height(least=21, share=0)


def show_forests(instance: Instance, ranking: list[Standing]) -> None:
    shared = tuple(sorted(shared_labels(ranking)))
    st.space("xsmall")
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption("Each contestant's middle run. ★ marks the labels that all of them chose.")
        untangle = not has_own_layout(instance) and st.toggle(
            "Untangle each", help="Otherwise all share the layout of the winner's forest."
        )
    for first in range(0, len(ranking), _A_ROW):
        for column, each in zip(st.columns(_A_ROW), ranking[first:], strict=False):
            best, place = each.typical.best, each.place_in_line_up
            with column.container(border=True):
                name = dot(contestant_colour(place), each.contestant.name)
                st.html(f"<b>{name}</b>: {counted(best.comp, 'component')}")
                show_forest(
                    instance,
                    best.labels,
                    f"forest-{place}",
                    _HEIGHT,
                    arranged_by=None if untangle else ranking[0].typical.best.labels,
                    starred=shared,
                )
