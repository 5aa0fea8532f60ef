"""The view of a race on many seeds: its buttons, its notes, and its result or Why."""

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from klsf_core.comparison.contestants import Contestant
from klsf_core.races.automatic_budget import automatic_budget
from klsf_core.races.changes import changes_since
from klsf_core.races.race import Race
from klsf_core.races.sharing import RaceVisit
from pages.parts.compare.board import draw_playing, draw_result, show_before_race
from pages.parts.compare.export import offer_export
from pages.parts.compare.race_settings import choose_budget_and_seeds
from pages.parts.compare.why import show_why
from pages.parts.state import line_up_graph
from pages.parts.state.session import Session
from pages.parts.state.shared_races import visit_race
from pages.parts.widgets.live import live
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
    # In this order, so that work which ends meanwhile makes the page draw again.
    drawn_for = _is_arriving(race)
    is_complete = bool(race and not any(drawn_for) and race.is_complete)
    changes = changes_since(race, contestants, plan.seeds, budget) if race else []
    actions.button(
        "Race",
        "race-button",
        type="secondary" if is_complete and not changes else "primary",
        icon=":material/flag:",
        disabled=not contestants,
    )
    _show_notes(session, changes)
    if not race:
        show_before_race(session, contestants, budget)
        return
    if isinstance(race, RaceVisit) and not is_complete:
        draw = partial(draw_playing, session, race, not changes, any(drawn_for))
    else:
        draw = partial(draw_result, session, race.original, not changes)
    if is_complete and race.standings():
        with actions:
            _offer_why(session, is_next_step=not changes)
            offer_export(session, race.original)
        if racing.view == "why":
            return show_why(session, race.original)
    else:
        actions.button(
            "Stop", icon=":material/stop:", disabled=not race.running, on_click=race.stop
        )
    live(session, draw, partial(_is_arriving, race), drawn_for, slowdown=1.5)


def _is_arriving(race: Race | None) -> tuple[bool]:
    """Return whether more of the race will come. Only then does the browser ask for frames."""
    return (bool(race and race.running and race.original.running),)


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
