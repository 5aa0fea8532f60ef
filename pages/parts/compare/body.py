"""The Compare page's race."""

import streamlit as st

from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.experiments.contestants import Contestant, note_on_names
from klsf_core.experiments.race import Race, Standing, ranked
from klsf_core.figures.palette import contestant_colour
from klsf_core.figures.race import q_chart, race_chart
from klsf_core.words import counted, duration
from pages.parts.compare.forests import show_forests
from pages.parts.state import knowledge
from pages.parts.state.server import server
from pages.parts.state.session import Session
from pages.parts.widgets import views
from pages.parts.widgets.graph import show_forest
from pages.parts.widgets.inputs import remembered_choice
from pages.parts.widgets.line_up import choose_contestants
from pages.parts.widgets.live import live
from pages.parts.widgets.text import dot, html_table, plain, show_error

_BUDGETS = {seconds: f"{seconds:g} s of CPU a run" for seconds in (0.1, 0.3, 1, 3, 10, 30, 60)}
_SEED_COUNTS = {count: counted(count, "seed") for count in (1, 3, 5)}
_COLUMNS = (11, 9)
_TITLES = ("Contestant", "Comp", "Time to best", "CPU used")


def compare_page(session: Session) -> None:
    knowledge.seek_optimum(session)
    row = st.container(horizontal=True, vertical_alignment="center")
    with row:
        contestants = choose_contestants(session)
        budget = remembered_choice("Budget", _BUDGETS, 0.3, width=240)
        seed_count = remembered_choice("Seeds", _SEED_COUNTS, 3, width=160)
    if row.button("Race", type="primary", icon=":material/flag:", disabled=not contestants):
        scenario, pool = session.scenario, server().pool
        seeds = range(scenario.settings.seed, scenario.settings.seed + seed_count)
        if session.race:
            session.race.stop()
        session.race = Race(pool, scenario.instance, scenario.k, contestants, seeds, budget)
    race = session.race
    if not race:
        _show_starting_line(session, contestants)
        return

    def state() -> tuple[bool, bool]:
        return race.running, knowledge.is_seeking(session)

    drawn_for = state()
    row.button("Stop", icon=":material/stop:", disabled=not drawn_for[0], on_click=race.stop)
    live(session, lambda: _draw(session, race), state, drawn_for)
    if not drawn_for[0]:
        show_forests(session, ranked(race.standings()))


def _show_starting_line(session: Session, contestants: tuple[Contestant, ...]) -> None:
    instance = session.scenario.instance
    greedy = knowledge.profile_of(instance).greedy_set(session.scenario.k)
    left, right = st.columns(_COLUMNS, gap="medium")
    with left:
        st.caption(f"The forest to beat: greedy leaves {counted(greedy.comp, 'component')}.")
        show_forest(session, greedy.labels, "forest", views.Height())
    with right:
        names = (dot(contestant_colour(place), each.name) for place, each in enumerate(contestants))
        html_table(_TITLES, ([name, "–", "–", "–"] for name in names))
        st.caption(plain(note_on_names(each.name for each in contestants)))
        st.info(
            "Press **Race**. Every run gets the same amount of its own CPU time, "
            "whatever the order or the number of cores."
        )


def _draw(session: Session, race: Race) -> None:
    standings = race.standings()
    with st.container():
        for error in race.errors():
            show_error(error)
    left, right = st.columns(_COLUMNS, gap="medium")
    with left:
        figure = race_chart(standings, knowledge.references(session), race.budget, race.number)
        views.chart(figure, "race", views.Height())
    with right:
        html_table(_TITLES, map(_row, ranked(standings)))
        status = "Racing." if race.running else "Finished; the forests are below."
        if race.seed_count > 1:
            status += " Lines and figures are medians; bands span the seeds."
        st.caption(f"{status} {plain(note_on_names(each.contestant.name for each in standings))}")
        if shakers := [each for each in standings if ALGORITHMS[each.contestant.algorithm].shakes]:
            views.chart(q_chart(shakers, race.number), "q-traces", views.Height(least=10))


def _row(standing: Standing) -> list[str]:
    comps = sorted(run.best.comp for run in standing.runs)
    note = "proved" if standing.typical.optimal else ""
    if comps[0] < comps[-1]:
        note = f"({comps[0]} to {comps[-1]})"
    return [
        dot(contestant_colour(standing.place_in_line_up), standing.contestant.name),
        f"<small>{note}</small> <b>{standing.comp:g}</b>",
        duration(standing.seconds_to_best),
        duration(standing.typical.seconds),
    ]
