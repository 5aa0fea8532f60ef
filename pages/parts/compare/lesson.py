"""What a line-up of contestants teaches, and the graph on which that is true."""

import streamlit as st

from klsf_core.races.line_ups import LINE_UPS
from klsf_core.races.race import Race
from pages.parts.state import line_up_graph
from pages.parts.state.session import Session
from pages.parts.widgets.terms import caption, notice
from pages.parts.widgets.text import plain


def show_graph_choice(session: Session) -> None:
    """Say which graph the race uses, and offer the other one: the line-up's or the visitor's."""
    plan, scenario = session.racing.plan, session.scenario
    is_on_own_graph = line_up_graph.is_on_own_graph_of(scenario, plan.line_up)
    if not plan.is_edited:
        for name in LINE_UPS[plan.line_up].replaced:
            notice(
                f"Your plug-in `{name}` has the name of a built-in algorithm, so it races in its "
                "place. To race the built-in one and see the lesson, rename your plug-in."
            )
    with st.container(horizontal=True, vertical_alignment="center", key="graph-choice"):
        if plan.is_edited or not is_on_own_graph:
            sentence = f"The race uses the graph “{plain(scenario.instance.name)}”."
        elif session.racing.race:
            sentence = "The race uses this line-up's own graph. Run and Learn now use it too."
        else:
            sentence = "The race uses this line-up's own graph, picked to show its lesson."
        st.caption(sentence, width="content")
        offer_other_graph(session)


def offer_other_graph(session: Session) -> None:
    """Draw a button to the line-up's own graph, or back to the visitor's, if there is one."""
    plan, scenario = session.racing.plan, session.scenario
    earlier = session.kept(line_up_graph.Earlier).scenario
    if not (line_up_graph.is_on_own_graph_of(scenario, plan.line_up) or plan.is_edited):
        title, action = "Use the line-up's own graph", line_up_graph.go_to_line_up_graph
    elif (
        earlier
        and earlier.problem != scenario.problem
        and line_up_graph.is_on_a_line_up_graph(scenario)
    ):
        title, action = f"Go back to “{plain(earlier.instance.name)}”", line_up_graph.go_back
    else:
        return
    if st.button(title, "other-graph", type="tertiary", icon=":material/swap_horiz:"):
        action(session)
        st.rerun()


def show_lesson(session: Session, race: Race) -> None:
    """Show the line-up's lesson, if the race had the graph and the settings that it describes.

    A line-up about q_max also gets a button to the curve.
    """
    own = session.racing.plan.with_line_up(session.racing.plan.line_up).with_own_budget()
    raced = (race.contestants, race.budget, race.seed_count)
    is_on_own_graph = line_up_graph.is_on_own_graph_of(session.scenario, own.line_up)
    if LINE_UPS[own.line_up].replaced:
        return
    if is_on_own_graph and raced == (own.contestants, own.budget, own.seed_count):
        caption(plain(LINE_UPS[own.line_up].lesson))
    if LINE_UPS[own.line_up].leads_to_curve and race.contestants == own.contestants:
        title = "See the whole q_max curve"
        if st.button(title, "to-curve", type="tertiary", icon=":material/show_chart:"):
            session.racing.view = "curve"
            st.rerun()
