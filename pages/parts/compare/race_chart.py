"""The chart of a race. The browser plays the race in it, and says when it has come to the end."""

import json
from typing import Any

import streamlit as st

from klsf_core.figures.race import playing_view, share_chart
from klsf_core.figures.style import problem_title, titled
from klsf_core.races.race import Race
from klsf_core.races.sharing import RaceVisit
from klsf_core.words import counted
from pages.parts.state.session import Session
from pages.parts.widgets import views
from pages.parts.widgets.live import live


def play_race(session: Session, race: RaceVisit, shown_errors: dict[str, str]) -> None:
    """Send the race's steps to the browser. It asks for more only while the work goes on."""

    def state() -> tuple[bool]:
        return (race.running,)

    def draw() -> None:
        if race.errors() != shown_errors or race.is_complete:
            st.rerun()
        is_stopped, is_arriving = not race.running, race.running and race.shared.running
        steps = race.shared.steps()
        view = playing_view(race, steps, is_whole=not is_arriving, is_stopped=is_stopped)
        played = _show(session, race, view)
        if not (is_stopped or is_arriving) and (played == race.id or not steps):
            session.racing.end_playing()
            st.rerun()

    live(session, draw, state, state(), has_news=lambda: race.shared.running)


def show_final_chart(session: Session, race: Race) -> None:
    """Draw a complete race's chart. It is made like the played one, so the browser keeps that."""

    def draw() -> None:
        _show(session, race, {"figure": share_chart(race.standings(), race.budget, race.number)})

    live(session, draw, tuple, ())


def _show(session: Session, race: Race, view: dict[str, Any]) -> object:
    """Show the view, and return the id of the last race that the browser has played to its end."""
    problem = problem_title(session.scenario.instance.name, session.scenario.k)
    figure = titled(view["figure"], f"{problem}: a race with {counted(race.seed_count, 'seed')}")
    shown = json.dumps(view | {"figure": figure})
    return views.show_and_ask("race", shown, "shares", views.Height())
