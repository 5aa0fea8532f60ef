"""Under a race: how to read it, the first seed's q, and the forests side by side."""

import streamlit as st

from klsf_core.figures.palette import contestant_colour
from klsf_core.figures.race import q_chart
from klsf_core.races.race import Race
from klsf_core.races.standings import Standing, shared_labels
from klsf_core.words import counted
from pages.parts.compare.board import ranking_of
from pages.parts.state.session import Session
from pages.parts.widgets import views
from pages.parts.widgets.graph import show_forest, styles_on_show
from pages.parts.widgets.text import dot

_A_ROW = 3
_HEIGHT = views.Height(least=21, share=0)


def show_details(session: Session, race: Race) -> None:
    ranking = (
        [each for _, each in ranking_of(race).places] if race.is_complete else race.standings()
    )
    st.caption(
        "Expected work is what it takes to reach the best value if each miss is restarted: all the "
        "work, with a miss charged its whole budget, divided by the seeds that got there. "
        "A row has a place number only if tests at 5% tell it apart from every other row."
    )
    if shakers := [each for each in ranking if each.opening]:
        fold = st.expander("q in the first seed's run", key="q-fold", on_change="rerun")
        if fold.open:
            with fold:
                views.chart(q_chart(shakers, race.number), "q-traces", views.Height(14, share=0))
    _show_forests(session, ranking)


def _show_forests(session: Session, ranking: list[Standing]) -> None:
    shared = tuple(sorted(shared_labels(ranking)))
    st.caption("Each contestant's middle run. ★ marks the labels that all of them chose.")
    styles = styles_on_show(session, *(each.typical.best.labels for each in ranking))
    for first in range(0, len(ranking), _A_ROW):
        for column, each in zip(st.columns(_A_ROW), ranking[first:], strict=False):
            best, place = each.typical.best, each.place_in_line_up
            with column.container(border=True):
                name = dot(contestant_colour(place), each.contestant.name)
                st.html(f"<b>{name}</b>: {counted(best.comp, 'component')}")
                show_forest(
                    session, best.labels, f"forest-{place}", _HEIGHT, starred=shared, styles=styles
                )
