"""The three facts that explain why VNS works, measured on the current instance."""

from collections import Counter

import streamlit as st

from klsf_core.figures.landscape import distance_chart, survival_chart
from klsf_core.figures.style import problem_title
from klsf_core.teaching.landscape import Landscape, distances_from
from klsf_core.teaching.survival import Survival, survival
from klsf_core.words import counted
from pages.parts.state import reference_values
from pages.parts.state.server import remembered
from pages.parts.state.session import Session
from pages.parts.widgets import views
from pages.parts.widgets.terms import paragraph

_CLEARLY_CLOSER = 0.9


def three_facts(session: Session, found: Landscape) -> None:
    """State each fact, and show whether it is true on this instance."""
    title = problem_title(session.scenario.instance.name, session.scenario.k)
    scenario = session.scenario
    left, right = st.columns(2, gap="medium")
    with left:
        with st.container(), st.spinner("Trying larger swaps…"):
            left_over = remembered(
                survival, scenario.instance, scenario.k, tuple(found.optima), found.enumerated
            )
        paragraph(
            f"**1. A local optimum can often be improved in another neighbourhood.** "
            f"{_first(found, left_over)}  \n"
            f"**2. An optimal set is a local optimum of every neighbourhood.** "
            f"{_second(session, found, left_over)}"
        )
        views.chart(survival_chart(left_over), "survival", views.Height(least=14), title)
    with right:
        paragraph(f"**3. Local optima often lie close together.** {_third(found)}")
        views.chart(distance_chart(found), "distances", views.Height(least=14), title)


def _first(found: Landscape, left_over: Survival) -> str:
    if len(left_over.survivors) < 2:
        return "Here one swap reaches every set, so there is no larger neighbourhood."
    checked = counted(len(left_over.checked), "local optimum")
    remaining = len(left_over.survivors[1])
    if len(left_over.checked) < len(found.optima):
        return f"Of {checked} checked, {remaining} cannot be improved by two swaps either."
    return f"Of {checked}, {remaining} cannot be improved by two swaps either."


def _second(session: Session, found: Landscape, left_over: Survival) -> str:
    lowest, proved = found.optima[0].comp, reference_values.optimum(session)
    if found.enumerated or (proved and proved.comp == lowest):
        return f"Comp {lowest} is optimal, so no number of swaps can lower it."
    if proved:
        return (
            f"The best set found has Comp {lowest}. "
            f"The optimum is {proved.comp}, so enough swaps can improve that set."
        )
    best = [sum(each.comp == lowest for each in left) for left in left_over.survivors]
    return (
        f"Comp {lowest} is not proved optimal. Of {counted(best[0], 'set')} checked with that "
        f"Comp, {best[-1]} cannot be improved by two swaps."
    )


def _third(found: Landscape) -> str:
    if len(found.optima) < 2:
        return "Here only one was found."
    optima = _mean_distance(distances_from(found.optima[0], found.optima))
    anywhere = _mean_distance(found.by_distance)
    verdict = "Here they do." if optima < _CLEARLY_CLOSER * anywhere else "Here they hardly do."
    distance = (
        f"On average they are {optima:.1f} swaps from the best set."
        if found.enumerated
        else f"On average they are {optima:.1f} swaps from the best set found."
    )
    return f"{verdict} {distance} For a random set, it is {anywhere:.1f}."


def _mean_distance(counts: Counter[tuple[int, int]]) -> float:
    return sum(swaps * count for (swaps, _), count in counts.items()) / counts.total()
