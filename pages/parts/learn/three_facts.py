"""The three facts that VNS rests on, measured on this instance."""

from collections import Counter

import streamlit as st

from klsf_core.figures.landscape import distance_chart, survival_chart
from klsf_core.teaching.landscape import Landscape, distances_from
from klsf_core.teaching.survival import Survival, survival
from klsf_core.words import counted
from pages.parts.state import reference_values
from pages.parts.state.server import remembered
from pages.parts.state.session import Session
from pages.parts.widgets import views

_CLEARLY_CLOSER = 0.9


def three_facts(session: Session, found: Landscape) -> None:
    scenario = session.scenario
    left, right = st.columns(2, gap="medium")
    with left:
        with st.container(), st.spinner("Trying larger swaps…"):
            left_over = remembered(
                survival, scenario.instance, scenario.k, tuple(found.optima), found.enumerated
            )
        st.markdown(
            f"**1. A local optimum of one neighbourhood need not be one of another.** "
            f"{_first(found, left_over)}  \n"
            f"**2. A global optimum is a local optimum of all.** "
            f"{_second(session, found, left_over)}"
        )
        views.chart(survival_chart(left_over), "survival", views.Height(least=14))
    with right:
        st.markdown(f"**3. Local optima often lie close together.** {_third(found)}")
        views.chart(distance_chart(found), "distances", views.Height(least=14))


def _first(found: Landscape, left_over: Survival) -> str:
    if len(left_over.survivors) < 2:
        return "Here one swap reaches every set, so there is no other."
    checked = counted(len(left_over.checked), "local optimum")
    sample = " checked" * (len(left_over.checked) < len(found.optima))
    return f"Of {checked}{sample} for one swap, {len(left_over.survivors[1])} also withstand two."


def _second(session: Session, found: Landscape, left_over: Survival) -> str:
    lowest, proved = found.optima[0].comp, reference_values.optimum(session)
    if found.enumerated or (proved and proved.comp == lowest):
        return f"Comp {lowest} is optimal, so its sets withstand any number of swaps."
    if proved:
        return f"The optimum is {proved.comp}, so enough swaps beat the sample's best, {lowest}."
    best = [sum(each.comp == lowest for each in left) for left in left_over.survivors]
    share = f"{best[-1]} of {best[0]}"
    return f"Comp {lowest} is not proved optimal. Of its sets, those that withstand two: {share}."


def _third(found: Landscape) -> str:
    if len(found.optima) < 2:
        return "Here only one was found."
    optima = _mean_distance(distances_from(found.optima[0], found.optima))
    anywhere = _mean_distance(found.by_distance)
    verdict = "Here they do" if optima < _CLEARLY_CLOSER * anywhere else "Here they hardly do"
    return (
        f"{verdict}: they average {optima:.1f} swaps from the best set"
        f"{'' if found.enumerated else ' found'}, and a random set {anywhere:.1f}."
    )


def _mean_distance(counts: Counter[tuple[int, int]]) -> float:
    return sum(swaps * count for (swaps, _), count in counts.items()) / counts.total()
