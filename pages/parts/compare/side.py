"""The view that plays two or three contestants side by side, from one seed."""

from collections.abc import Sequence

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from klsf_core.comparison.contestants import Contestant
from klsf_core.figures.palette import contestant_colour
from klsf_core.figures.style import problem_title
from klsf_core.problem.limits import MAX_SEED
from klsf_core.races.automatic_budget import automatic_budget
from klsf_core.races.budget import Budget
from klsf_core.races.plan_changes import changes_since
from klsf_core.races.race import Race
from klsf_core.races.watching import MOST_WATCHED
from klsf_core.words import counted, listed
from pages.parts.state.session import Session
from pages.parts.widgets import views
from pages.parts.widgets.side_by_side import Request, recorded_view
from pages.parts.widgets.text import plain, show_error

_ONE_SEED = "One seed proves nothing: with another seed, the order can change."
_NOT_CPU_TIME = "This clock counts evaluations, not CPU time, so it ends after {budget}."


def show_side_by_side(
    session: Session, contestants: Sequence[Contestant], row: DeltaGenerator
) -> None:
    """Draw the choice of seed and contestants in `row`, and play their runs under it."""
    racing, scenario = session.racing, session.scenario
    with row:
        seed = _choose_seed(session)
        places = _choose_watched(session, contestants)
    budget = _clock(session, contestants)
    requests = [
        Request(each.name, contestant_colour(place), each.settings(seed, budget.stop))
        for place, each in enumerate(contestants)
        if place in places
    ]
    title = f"{problem_title(scenario.instance.name, scenario.k)}, seed {seed}"
    with st.container():
        with st.spinner("Making the runs…"):
            view, failures = recorded_view(scenario.instance, scenario.k, requests, title)
        for failure in failures:
            show_error(failure)
    if view:
        views.play("side", view, session, views.Height(least=26, below=2.9))
    with st.container(horizontal=True, vertical_alignment="center", key="one-seed"):
        st.caption(_ONE_SEED, width="content")
        _lead_to_race(session, contestants, budget)
        if racing.plan.budget and racing.plan.budget.in_seconds:
            st.caption(_NOT_CPU_TIME.format(budget=budget.text), width="content")


def offer_seeds(session: Session, race: Race) -> None:
    """Draw the menu that opens one of a finished race's seeds side by side."""
    standings = race.standings()

    def title(place: int) -> str:
        seed, best = race.seeds[place], min(each.runs[place].best.comp for each in standings)
        names = [each.contestant.name for each in standings if each.runs[place].best.comp == best]
        finders = "all" if len(names) == len(standings) > 1 else listed(names, 2)
        return f"Seed {seed}: Comp {best:,}, found by {finders}"

    place = st.selectbox(
        "Seed to watch", range(race.seed_count), None, title, f"race-seed-{race.number}",
        placeholder="Watch one seed side by side", label_visibility="collapsed",
    )  # fmt: skip
    if place is not None:
        session.racing.watch(race.seeds[place])
        st.rerun()  # the whole page, and not only the result


def _clock(session: Session, contestants: Sequence[Contestant]) -> Budget:
    """Return the race's budget, or the automatic one if the race's is in CPU time."""
    plan, scenario = session.racing.plan, session.scenario
    if plan.budget and not plan.budget.in_seconds:
        return plan.budget
    return automatic_budget(scenario.instance, scenario.k, contestants, plan.seed_count)


def _choose_seed(session: Session) -> int:
    racing = session.racing
    st.markdown("Seed", width="content")
    seed = st.number_input(
        "Seed", 0, MAX_SEED, racing.watching.seed_in(racing.plan),
        key=session.key("side-seed"), label_visibility="collapsed", width=135,
    )  # fmt: skip
    if seed != racing.watching.seed_in(racing.plan):
        racing.watching.seed = seed
    return seed


def _choose_watched(session: Session, contestants: Sequence[Contestant]) -> list[int]:
    """Return the places of the watched contestants. With more than two, a menu chooses them."""
    watching = session.racing.watching
    places = watching.places_in(contestants)
    if len(contestants) <= 2:
        return places
    names = [each.name for each in contestants]
    keys = [session.key(f"watch-{names}-{place}") for place in range(len(names))]
    ticked = [at for at, key in enumerate(keys) if st.session_state.get(key, at in places)]
    if ticked and ticked != places:
        watching.places = places = ticked[:MOST_WATCHED]
    with st.popover(f"Watch {len(places)} of {len(names)}", key="watched"):
        for place, (name, key) in enumerate(zip(names, keys, strict=True)):
            is_on = place in places
            is_locked = len(places) == (1 if is_on else MOST_WATCHED)
            st.checkbox(plain(name), is_on, key, disabled=is_locked)
        if len(names) > MOST_WATCHED:
            st.caption(f"You can watch {MOST_WATCHED} at once. Remove one to add another.")
    return places


def _lead_to_race(session: Session, contestants: Sequence[Contestant], budget: Budget) -> None:
    racing = session.racing
    race, plan = racing.race, racing.plan
    wanted = contestants, plan.seeds, plan.budget or budget
    has_result = race and race.is_complete and not changes_since(race, *wanted)
    seeds = counted(plan.seed_count, "seed")

    def go() -> None:
        racing.view, session.run_at_once = "race", not has_result

    title = f"See the race on {seeds}" if has_result else f"Race them on {seeds}"
    st.button(title, "to-race", type="tertiary", icon=":material/flag:", on_click=go)
