"""The Compare page's controls."""

from dataclasses import replace
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from klsf_core.problem.limits import MAX_SEED
from klsf_core.races.automatic_budget import automatic_budget
from klsf_core.races.budget import Budget
from klsf_core.races.race import Race
from klsf_core.races.race_plan import MOST_SEEDS, budget_text, parse_budget
from klsf_core.words import counted
from pages.parts.compare.board import draw_race, show_before_race
from pages.parts.compare.export import offer_export
from pages.parts.compare.why import show_why
from pages.parts.state import line_up_graph, reference_values
from pages.parts.state.server import server
from pages.parts.state.session import Session
from pages.parts.widgets.line_up import choose_contestants
from pages.parts.widgets.live import live

_BUDGETS = (
    *(Budget(lead * 10**power) for power in range(4, 8) for lead in (1, 3)),
    Budget(10**8),
    *(Budget(seconds, in_seconds=True) for seconds in (0.03, 0.1, 0.3, 1, 3, 10, 30, 60)),
)
_SEED_COUNTS = (1, 5, 15, 30, MOST_SEEDS)


def compare_page(session: Session) -> None:
    """Draw the controls, start a race when asked, and show the race."""
    if line_up_graph.leave_default_graph(session):
        st.rerun()  # the top bar has already named the earlier graph
    reference_values.seek_optimum(session)
    row = st.container(horizontal=True, vertical_alignment="center")
    with row:
        contestants = choose_contestants(session, line_up_graph.follow_line_up)
        _choose_budget(session)
        _choose_seed_count(session)
    plan, scenario = session.racing.plan, session.scenario
    budget = plan.budget or automatic_budget(
        scenario.instance, scenario.k, contestants, plan.seed_count
    )
    is_next_step = not (session.racing.race and session.racing.race.is_complete)
    is_asked = row.button(
        "Race",
        "race-button",
        type="primary" if is_next_step else "secondary",
        icon=":material/flag:",
        disabled=not contestants,
    )
    is_asked, session.run_at_once = is_asked or session.run_at_once, False
    if is_asked and contestants:
        first = scenario.settings.seed
        seeds = [(first + step) % (MAX_SEED + 1) for step in range(plan.seed_count)]
        shows_why = session.racing.shows_why and not session.racing.race
        session.racing.clear()
        session.racing.shows_why = shows_why
        line_up_graph.stay_on_graph(session)
        session.racing.race = Race(
            server().pool, scenario.instance, scenario.k, contestants, seeds, budget, "auto"
        )
    race = session.racing.race
    if not race:
        show_before_race(session, contestants, budget)
        return

    def state() -> tuple[bool, bool]:
        return race.running, reference_values.is_seeking(session)

    drawn_for = state()
    if race.is_complete and not drawn_for[0] and race.standings():
        _offer_why(session, race, row)
        if session.racing.shows_why:
            return show_why(session, race)
    else:
        row.button("Stop", icon=":material/stop:", disabled=not drawn_for[0], on_click=race.stop)
    live(session, partial(draw_race, session, race), state, drawn_for, slowdown=1.5)


def _offer_why(session: Session, race: Race, row: DeltaGenerator) -> None:
    """Draw the button that switches between the result and Why, and the Export menu."""
    is_shown = session.racing.shows_why
    row.button(
        "Result" if is_shown else "Why?",
        "why-switch",
        icon=":material/arrow_back:" if is_shown else ":material/search_insights:",
        type="secondary" if is_shown else "primary",
        on_click=lambda: setattr(session, "shows_why", not is_shown),
    )
    with row:
        offer_export(session, race)


def _choose_budget(session: Session) -> None:
    plan = session.racing.plan
    options = list(dict.fromkeys(map(budget_text, (None, *_BUDGETS, plan.budget))))

    def title(text: str) -> str:
        if not (budget := parse_budget(text)):
            return "Automatic budget"
        return (
            f"{budget.amount:g} s of CPU" if budget.in_seconds else f"{budget.amount:,} evaluations"
        )

    chosen = st.selectbox(
        "Budget", options, options.index(budget_text(plan.budget)), title,
        key=session.key("budget"), label_visibility="collapsed", width=260,
    )  # fmt: skip
    session.racing.plan = replace(plan, budget=parse_budget(chosen))


def _choose_seed_count(session: Session) -> None:
    plan = session.racing.plan
    options = sorted({*_SEED_COUNTS, plan.seed_count})
    count = st.selectbox(
        "Seeds", options, options.index(plan.seed_count), lambda each: counted(each, "seed"),
        key=session.key("seeds"), label_visibility="collapsed", width=160,
    )  # fmt: skip
    session.racing.plan = replace(plan, seed_count=count)
