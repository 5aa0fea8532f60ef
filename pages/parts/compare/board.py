"""The contestants before a race, and the chart, the table and the verdict of a race."""

from typing import Literal

import streamlit as st

from klsf_core.comparison.clock_noise import TIME_RULE
from klsf_core.comparison.contestants import Contestant
from klsf_core.figures.palette import contestant_colour
from klsf_core.races import result_words
from klsf_core.races.automatic_budget import automatic_budget, usual_budget
from klsf_core.races.budget import Budget
from klsf_core.races.export import MISSING, expected_work_title, hits_title, speed_texts, work_text
from klsf_core.races.race import Race
from klsf_core.races.ranking import Columns, Ranking, rank_contestants
from klsf_core.races.sharing import RaceVisit
from klsf_core.words import duration, listed
from pages.parts.compare.lesson import show_graph_choice, show_lesson
from pages.parts.compare.race_chart import play_race, show_final_chart
from pages.parts.compare.side import offer_seeds
from pages.parts.state.session import Session
from pages.parts.state.shared import Shared
from pages.parts.widgets import views
from pages.parts.widgets.terms import caption, marked_html, notice, paragraph
from pages.parts.widgets.text import dot, html_table, plain, show_error

Stage = Literal["running", "result", "stopped"]

_COLUMNS = (10, 10)
_STOPPED = "Stopped early. The contestants did not get their whole budget, so they are not ranked."
_PLACE = '<span class="klsf-place">{}</span>'
_PROVED = "<small>proved</small> "
_LOST_TRIES = "The saved tries of {names} are damaged. The results above are whole."

_rankings: Shared[Ranking] = Shared(16)


def ranking_of(race: Race) -> Ranking:
    """Return the ranking of a race. The race must be complete."""
    return _rankings.get(race, lambda: rank_contestants(race.standings()))


def show_before_race(session: Session, contestants: tuple[Contestant, ...], budget: Budget) -> None:
    """Show who will race and what each one does."""
    if contestants:
        _show_contestants(contestants, session.racing.plan.descriptions())
    notice(
        f"Press **Race**. Every run gets {duration(budget.amount)} of CPU time, so the "
        "results depend on the computer."
        if budget.in_seconds
        else f"Press **Race**. Every run gets {budget.amount:,} evaluations, so the result is "
        "the same on any computer."
    )
    _explain_budget(session, contestants, session.racing.plan.seed_count, budget)
    show_graph_choice(session)
    views.preload("race")


def _explain_budget(
    session: Session, contestants: tuple[Contestant, ...], seed_count: int, budget: Budget
) -> None:
    """Say so if the budget is an automatic one that was made smaller."""
    instance, k = session.scenario.instance, session.scenario.k
    usual = usual_budget(instance, k)
    if session.racing.plan.budget or budget == usual:
        return
    if budget == automatic_budget(instance, k, contestants, seed_count):
        caption(
            f"To keep this race short, the automatic budget is {budget.amount:,} evaluations "
            f"instead of {usual.amount:,}. You can choose a larger budget above."
        )


def _show_contestants(contestants: tuple[Contestant, ...], descriptions: list[str]) -> None:
    with st.container(key="contestants", gap="xsmall"):
        for place, (each, description) in enumerate(zip(contestants, descriptions, strict=True)):
            with st.container(border=True):
                name, text = st.columns((1, 3), gap="xsmall", vertical_alignment="center")
                name.html(f"<b>{dot(contestant_colour(place), each.name)}</b>")
                text.html(marked_html(description))


def draw_race(session: Session, race: Race, stage: Stage, is_current: bool) -> None:
    """Draw the chart and the table of a race. `is_current` says if the controls still match it."""
    errors, whole = race.errors(), race.original
    if session.racing.view != "why":
        session.racing.shows_maps = False  # Why opens with its verdict each time
    with st.container():
        for name, error in errors.items():
            show_error(f"{name} is out of the race. {error}")
    left, right = st.columns(_COLUMNS, gap="medium")
    with left:
        if isinstance(race, RaceVisit) and stage != "result":
            play_race(session, race, errors)
        else:
            show_final_chart(session, whole)
    with right, st.container(key="board"), st.container(key=f"race-{stage}"):
        if stage != "result":
            _show_empty_table(race, errors)
            caption("Racing." if stage == "running" else _STOPPED)
        elif whole.standings():
            _show_result(whole)
            show_lesson(session, whole)
            if is_current:
                offer_seeds(session, whole)
            _explain_result(whole)
            _show_speeds(ranking_of(whole))
        if is_current:
            _explain_budget(session, race.contestants, race.seed_count, race.budget)
        if stage != "running":
            show_graph_choice(session)


def _show_result(race: Race) -> None:
    result = ranking_of(race)
    _show_table(result)
    paragraph(f"**Finished.** {plain(result_words.verdict(race, result))}")
    if result.clocks:
        paragraph(plain(result.clocks))
    for note in result_words.notes_on_empty_runs(result):
        caption(plain(note))
    if lost := [each.contestant.name for each in race.standings() if each.has_lost_tries]:
        caption(plain(_LOST_TRIES.format(names=listed(lost))))


def _explain_result(race: Race) -> None:
    with st.expander("How to read this"):
        for text in (result_words.HOW_TO_READ_CHART, *result_words.HOW_TO_READ_TABLE):
            caption(text)
        if race.budget.in_seconds:
            caption(plain(TIME_RULE))


def _show_speeds(ranking: Ranking) -> None:
    standings = [each for _, each in ranking.places]
    with st.expander("Evaluations and CPU time"):
        titles, cells = speed_texts(ranking)
        names = [_name(each.place_in_line_up, each.contestant) for each in standings]
        rows = [[name, *row[1:]] for name, row in zip(names, cells, strict=True)]
        if not ranking.clocks:  # otherwise the main table has both clocks
            other = not standings[0].budget.in_seconds
            titles.append(expected_work_title(other))
            for row, each in zip(rows, standings, strict=True):
                row.append(work_text(each.expected(other), other))
        html_table(titles, rows)
        caption(plain(f"{result_words.HOW_TO_READ_SPEEDS} {TIME_RULE}"))


def _show_table(result: Ranking) -> None:
    """Draw the result. The clock that is not the budget's gets a column if the two disagree."""
    first = result.places[0][1]
    in_seconds = first.budget.in_seconds
    clocks = [in_seconds, not in_seconds] if result.clocks else [in_seconds]
    rows = []
    for place, each in result.places:
        hits, _, mean_comp = Columns.of(each)
        proof = _PROVED if all(run.optimal for run in each.runs) else ""
        rows.append(
            [
                _name(each.place_in_line_up, each.contestant, _PLACE.format(place or "")),
                f"<b>{hits}</b> of {len(each.runs)}",
                *(work_text(each.expected(clock), clock) for clock in clocks),
                f"{proof}{mean_comp:.2f}",
            ]
        )
    html_table(_titles(first.target, clocks), rows)


def _show_empty_table(race: Race, errors: dict[str, str]) -> None:
    """Draw the table of a race that is being played. web/charts/race.js fills in its figures."""
    rows = [
        [
            _name(place, each, _PLACE.format("")),
            f'<b data-hits="{place}">0</b> of {race.seed_count}',
            MISSING,
            f'<span data-proved="{place}" hidden>{_PROVED}</span>'
            f'<span data-mean="{place}">{MISSING}</span>',
        ]
        for place, each in enumerate(race.contestants)
        if each.name not in errors
    ]
    html_table(_titles(MISSING, [race.budget.in_seconds]), rows)


def _titles(target: int | str, clocks: list[bool]) -> list[str]:
    """Return the titles of the table. `clocks` says if each expected work is in CPU time."""
    hits = "\xa0".join(hits_title(target).rsplit(" ", 1))
    return ["Contestant", hits, *map(expected_work_title, clocks), "Mean Comp"]


def _name(place: int, entered: Contestant, mark: str = "") -> str:
    """Return a row's first cell. A long name wraps there, so the figures keep their room."""
    name = dot(contestant_colour(place), entered.name)
    return f'<div class="klsf-long-name">{mark}{name}</div>'
