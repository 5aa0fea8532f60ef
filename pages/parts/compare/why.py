"""The Why view of a finished race: a search map for each contestant."""

import json
from functools import lru_cache

from klsf_core.figures.why import why_view
from klsf_core.races.race import Race
from klsf_core.races.why import Spot, Why
from pages.parts.compare.forest_pair import show_forest_pair
from pages.parts.state.session import Session
from pages.parts.widgets import views
from pages.parts.widgets.terms import paragraph


@lru_cache(maxsize=8)
def _explained(race: Race) -> tuple[Why, str]:
    why = Why(race.standings())
    return why, json.dumps(why_view(why))


def show_why(session: Session, race: Race) -> None:
    """Show the maps of a complete race. A click on one opens the forests of that spot."""
    why, view = _explained(race)
    paragraph(
        f"**Where did each contestant search?** {why.sentence} "
        "Click a number on a map to see its forest."
    )
    if picked := views.show_and_listen("why", view, "why", views.Height(least=27)):
        explanation = why.explanations[picked["panel"]]
        if runs := explanation.ends.get(Spot(picked["swaps"], picked["comp"])):
            show_forest_pair(session, race, why.best, explanation.standing, runs)
