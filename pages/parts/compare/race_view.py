"""The view of a race on many seeds: its buttons, its notes, and its result or Why."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from klsf_core.comparison.contestants import Contestant
from klsf_core.races.automatic_budget import automatic_budget
from klsf_core.races.plan_changes import changes_since
from klsf_core.races.race import Race
from pages.parts.compare.board import Stage, draw_race, show_before_race
from pages.parts.compare.export import offer_export
from pages.parts.compare.race_settings import choose_budget_and_seeds
from pages.parts.compare.why import show_why
from pages.parts.state import line_up_graph
from pages.parts.state.session import Session
from pages.parts.state.shared_races import visit_race
from pages.parts.widgets.terms import notice
from pages.parts.widgets.text import plain

_EARLIER = "**This is an earlier race.** {changes} Press **Race** to use the settings above."


def show_race(session: Session, contestants: tuple[Contestant, ...], row: DeltaGenerator) -> None:
    """Draw the race's buttons in `row`, start a race when asked, and show it."""
    with row:
        choose_budget_and_seeds(session)
        actions = st.container(key="race-actions", horizontal=True, width="content", gap="xsmall")
    racing, scenario = session.racing, session.scenario
    plan = racing.plan
    budget = plan.budget or automatic_budget(
        scenario.instance, scenario.k, contestants, plan.seed_count
    )
    # The button is drawn after the race has started, because its look depends on the race.
    is_asked = st.session_state.get("race-button") or session.run_at_once
    session.run_at_once = False
    if is_asked and contestants:
        line_up_graph.stay_on_graph(session)
        if racing.race:
            racing.race.stop()  # first, so that the new race gets its workers
        racing.start(visit_race(scenario, contestants, plan.seeds, budget))
    race = racing.race
    stage = _stage(race)
    changes = changes_since(race, contestants, plan.seeds, budget) if race else []
    actions.button(
        "Race",
        "race-button",
        type="secondary" if stage == "result" and not changes else "primary",
        icon=":material/flag:",
        disabled=not contestants,
    )
    _show_notes(session, changes)
    if not race:
        show_before_race(session, contestants, budget)
        return
    if stage == "result" and race.standings():
        with actions:
            _offer_why(session, is_next_step=not changes)
            offer_export(session, race.original)
        if racing.view == "why":
            return show_why(session, race.original)
    else:
        is_over = stage != "running"
        actions.button(
            "Stop", "race-stop", icon=":material/stop:", disabled=is_over, on_click=race.stop
        )
    draw_race(session, race, stage, is_current=not changes)


def _stage(race: Race | None) -> Stage:
    if race and race.running:
        return "running"
    return "result" if race and race.is_complete else "stopped"


def _show_notes(session: Session, changes: list[str]) -> None:
    """Say what the visitor can't see: that the race is outdated, or could not be saved."""
    with st.container():  # always there, so that the picture below keeps its place
        if changes:
            notice(_EARLIER.format(changes=plain(" ".join(changes))), icon=":material/history:")
        if (saved := session.racing.save(session.scenario)) and saved.failure:
            st.warning(plain(saved.failure), icon=":material/save:")


def _offer_why(session: Session, is_next_step: bool) -> None:
    """Draw the button that switches between the result and Why."""
    is_shown = session.racing.view == "why"
    st.button(
        "Result" if is_shown else "Why?",
        "why-switch",
        icon=":material/arrow_back:" if is_shown else ":material/search_insights:",
        type="primary" if is_next_step and not is_shown else "secondary",
        on_click=setattr,
        args=(session.racing, "view", "race" if is_shown else "why"),
    )
