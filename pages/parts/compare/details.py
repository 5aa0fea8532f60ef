"""The details under a race: how to read it, q in the first run, and each forest."""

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
from pages.parts.widgets.terms import caption
from pages.parts.widgets.text import dot

_FORESTS_PER_ROW = 3
_HEIGHT = views.Height(least=21, share=0)


def show_details(session: Session, race: Race) -> None:
    """Explain the table, then show the chart of q and each contestant's forest."""
    ranking = (
        [each for _, each in ranking_of(race).places] if race.is_complete else race.standings()
    )
    caption(
        "The expected work is the average cost of reaching the best Comp, if you start again "
        "after each run that misses it. It is the work of all runs, divided by the number that "
        "reached it. A run that missed counts its whole budget. A row gets a place number only if "
        "it differs from every other row, in tests that are significant at 5%."
    )
    if with_q := [each for each in ranking if each.opening]:
        fold = st.expander("q in the first seed's run", key="q-fold", on_change="rerun")
        if fold.open:
            with fold:
                views.chart(q_chart(with_q, race.number), "q-traces", views.Height(14, share=0))
    _show_forests(session, ranking)


def _show_forests(session: Session, ranking: list[Standing]) -> None:
    shared = tuple(sorted(shared_labels(ranking)))
    caption(
        "Each forest is from a contestant's middle run, when its runs are sorted from best to "
        "worst. ★ marks the labels that all contestants chose."
    )
    styles = styles_on_show(session, *(each.typical.best.labels for each in ranking))
    for first in range(0, len(ranking), _FORESTS_PER_ROW):
        for column, each in zip(st.columns(_FORESTS_PER_ROW), ranking[first:], strict=False):
            best, place = each.typical.best, each.place_in_line_up
            with column.container(border=True):
                name = dot(contestant_colour(place), each.contestant.name)
                st.html(f"<b>{name}</b>: {counted(best.comp, 'component')}")
                show_forest(
                    session, best.labels, f"forest-{place}", _HEIGHT, starred=shared, styles=styles
                )
