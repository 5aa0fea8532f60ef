"""The Why view of a finished race: its verdict, the reason for it, and the search maps."""

import json
from functools import partial
from typing import Any

import streamlit as st

from klsf_core.figures.style import problem_title
from klsf_core.figures.why import why_view
from klsf_core.races import result_words
from klsf_core.races.race import Race
from klsf_core.races.why import Spot, Why
from pages.parts.compare.board import ranking_of
from pages.parts.compare.forest_pair import show_forest_pair
from pages.parts.state.session import Session
from pages.parts.state.shared import Shared
from pages.parts.widgets import views

_views: Shared[tuple[Why, dict[str, Any]]] = Shared(8)


def _explained(race: Race, title: str) -> tuple[Why, dict[str, Any]]:
    why = Why(race.standings(), ranking_of(race))
    return why, why_view(why, result_words.verdict(race, why.ranking), title)


def show_why(session: Session, race: Race) -> None:
    """Explain a complete race. A click on a map opens the forests of the seeds that ended there."""
    scenario, racing = session.scenario, session.racing
    title = problem_title(scenario.instance.name, scenario.k)
    why, view = _views.get((race, title), partial(_explained, race, title))
    shown = json.dumps(view | {"showsMaps": racing.shows_maps})
    if not (picked := views.show_and_listen("why", shown, "why", views.Height(least=27))):
        return
    if "showsMaps" in picked:
        racing.shows_maps = bool(picked["showsMaps"])
        st.rerun()
    explanation = why.explanations[picked["panel"]]
    if runs := [run for spot in picked["spots"] for run in explanation.ends.get(Spot(*spot), ())]:
        show_forest_pair(session, race, why.best, explanation.standing, runs)
