"""The charts, the table and the verdict of a race."""

import math
from functools import lru_cache

import streamlit as st

from klsf_core.comparison.clock_noise import TIME_RULE
from klsf_core.comparison.contestants import Contestant
from klsf_core.figures.palette import contestant_colour
from klsf_core.figures.race import share_chart
from klsf_core.races.budget import Budget
from klsf_core.races.race import Race
from klsf_core.races.ranking import Columns, Ranking, rank_contestants
from klsf_core.races.standings import Standing
from klsf_core.words import counted, duration, listed
from pages.parts.compare.lesson import offer_lesson
from pages.parts.state import reference_values
from pages.parts.state.session import Session
from pages.parts.widgets import views
from pages.parts.widgets.graph import show_forest
from pages.parts.widgets.terms import caption, notice, paragraph
from pages.parts.widgets.text import dot, html_table, plain, show_error

_COLUMNS = (10, 10)
_STOPPED = "Stopped early. The contestants did different amounts of work, so they are not ranked."
_ORDER = "Rows are sorted by the columns, from left to right."


@lru_cache(maxsize=16)
def ranking_of(race: Race) -> Ranking:
    """Return the ranking of a race. The race must be complete."""
    return rank_contestants(race.standings())


def show_before_race(session: Session, contestants: tuple[Contestant, ...], budget: Budget) -> None:
    """Show greedy's forest and the contestants, before any race has started."""
    greedy = reference_values.greedy(session)
    left, right = st.columns(_COLUMNS, gap="medium")
    with left:
        caption(
            f"The forest to beat: greedy leaves {counted(greedy.comp, 'component')}."
            if greedy
            else "Greedy's forest is hidden."
        )
        show_forest(session, greedy.labels if greedy else (), "forest", views.Height())
    with right:
        names = (dot(contestant_colour(place), each.name) for place, each in enumerate(contestants))
        html_table(["Contestant"], ([name] for name in names))
        notice(
            f"Press **Race**. Every run gets {duration(budget.amount)} of CPU time, so the "
            "results depend on the computer."
            if budget.in_seconds
            else f"Press **Race**. Every run gets {budget.amount:,} evaluations. One evaluation "
            "is counting the components of one label set, so the result is the same on any "
            "computer."
        )
        offer_lesson(session, is_over=False)


def draw_race(session: Session, race: Race) -> None:
    """Draw the charts and the table of a running or ended race."""
    is_running, is_complete, standings = race.running, race.is_complete, race.standings()
    with st.container():
        for name, error in race.errors().items():
            show_error(f"{name} is out of the race. {error}")
    left, right = st.columns(_COLUMNS, gap="medium")
    with left:
        views.chart(share_chart(standings, race.budget, race.number), "shares", views.Height())
    with right, st.container(key="board"):
        if is_complete and standings:
            _show_result(race)
        else:
            _show_table([("", each) for each in standings], is_final=False)
            caption("Racing." if is_running else _STOPPED)
        if not is_running:
            offer_lesson(session, is_complete)


def _show_result(race: Race) -> None:
    result = ranking_of(race)
    _show_table([(str(place or ""), each) for place, each in result.places], is_final=True)
    sentences = [result.sentence]
    if failed := list(race.errors()):
        sentences.append(f"Left out after failing: {listed(failed)}.")
    paragraph(f"**Finished.** {plain(' '.join(sentences))}")
    notes = [_ORDER, TIME_RULE] if race.budget.in_seconds else [_ORDER]
    for _, each in result.places:
        if empty := sum(not run.improvements and not run.optimal for run in each.runs):
            notes.append(
                f"{each.contestant.name} found no set within the budget on "
                f"{counted(empty, 'seed')}. In those runs, every vertex counts as one component."
            )
    caption(plain(" ".join(notes)))


def _show_table(rows: list[tuple[str, Standing]], is_final: bool) -> None:
    if not rows:
        return
    first = rows[0][1]
    expected = "Expected CPU time" if first.budget.in_seconds else "Expected evaluations"
    html_table(
        ["Contestant", f"Seeds at {first.target}", expected, "Mean Comp"],
        (_row(mark, each, is_final) for mark, each in rows),
    )


def _row(mark: str, standing: Standing, is_final: bool) -> list[str]:
    name = dot(contestant_colour(standing.place_in_line_up), standing.contestant.name)
    hits, work, mean_comp = Columns.of(standing)
    expected = "–"
    if is_final and math.isfinite(work):
        expected = f"{work * 1000:,.10g} ms" if standing.budget.in_seconds else f"{work:,.10g}"
    proof = "<small>proved</small> " if all(run.optimal for run in standing.runs) else ""
    return [
        f'<span class="klsf-place">{mark}</span>{name}',
        f"<b>{hits}</b> of {len(standing.runs)}",
        expected,
        f"{proof}{mean_comp:.2f}",
    ]
