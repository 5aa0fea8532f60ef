"""What a line-up of contestants teaches, and the graph on which that is true."""

from dataclasses import replace

import streamlit as st

from klsf_core.races.budget import Budget
from klsf_core.races.line_ups import LINE_UPS
from pages.parts.state.session import Session
from pages.parts.widgets.switching import adopt_generated
from pages.parts.widgets.terms import caption
from pages.parts.widgets.text import plain


def offer_lesson(session: Session, is_over: bool) -> None:
    """Offer the graph for the line-up's lesson, or show the lesson.

    The lesson appears only after a race with the graph and settings that it describes.
    """
    plan, scenario, race = session.race_plan, session.scenario, session.race
    line_up = LINE_UPS[plan.line_up]
    if plan.is_edited:
        return
    budget = Budget(line_up.evaluations)
    own = (line_up.family, line_up.k, budget, line_up.seed_count)
    if (scenario.origin.family, scenario.k, plan.budget, plan.seed_count) != own:
        if st.button("Use a graph that shows this line-up's lesson", icon=":material/school:"):
            session.clear_race()
            session.race_plan = replace(plan, budget=budget, seed_count=line_up.seed_count)
            adopt_generated(session, line_up.family, line_up.k)
            st.rerun()
    elif (
        is_over
        and race
        and (race.contestants, race.budget, race.seed_count) == (plan.contestants, *own[2:])
    ):
        caption(plain(line_up.lesson))
