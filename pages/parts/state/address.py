"""Keeps the address bar and the session in step, so that Back, a reload and a link agree.

After each page, the session is written into the address. When the visitor arrives at another
address, the session is set up from it.
"""

from collections import deque
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field

import streamlit as st

from klsf_core.algorithms.registry import find_algorithm
from klsf_core.course.course import PART_KEY, find_place
from klsf_core.course.page_links import (
    FROM_KEY,
    OTHER_RUN_KEY,
    player_keys_of,
    scenario_keys,
)
from klsf_core.course.part_links import ANSWER_KEY, part_link
from klsf_core.course.present_key import asks_to_present, with_presenting
from klsf_core.errors import InputError
from klsf_core.races.race_plan import follow_race_link
from klsf_core.scenarios.links import follow_link, link_to
from klsf_core.store.background_study import BackgroundStudy
from klsf_core.store.graph_store import load_graph
from klsf_core.store.study_store import load_study
from pages.parts.state.classroom import HIDE_KEY
from pages.parts.state.instance_view import DRAW, MAP
from pages.parts.state.line_up_graph import stay_on_graph, undo_visit_to_compare
from pages.parts.state.routes import NEXT_PAGE_KEY, PAGES, switch_page
from pages.parts.state.session import PlayerStart, Session
from pages.parts.streamlit_private.calls import is_back_or_forward

Query = dict[str, str]

_MOST_RECENT = 20


@dataclass
class _Addresses:
    """What the session knows about its tab's address."""

    # The queries that this page has had. A quick second click still carries one of the older ones.
    recent: deque[Query] = field(default_factory=lambda: deque(maxlen=_MOST_RECENT))
    wanted: Query | None = None  # the query that a button has asked for


def current_session(page: str) -> Session:
    """Return the visitor's session, after it has followed any new address."""
    query = st.query_params.to_dict()
    if (next_page := query.get(NEXT_PAGE_KEY, page)) != page and next_page in PAGES:
        switch_page(next_page, query)  # a second click interrupted the switch
    session: Session | None = st.session_state.get("session")
    if not session:
        session = st.session_state["session"] = Session(follow_link({})[0], page)
    addresses = session.kept(_Addresses)
    if session.page != page:
        session.turn_to(page)
        addresses.recent.clear()
    session.follow_plugin_edits()
    undo_visit_to_compare(session)
    _stop_when_tab_closes(session)

    is_back = is_back_or_forward()
    is_new, given = is_back or query not in addresses.recent, _without_next_page(query)
    if (wanted := addresses.wanted) is not None:
        _follow(session, wanted, keeps_work=session.classroom.is_in_part(wanted.get(PART_KEY)))
    elif given and is_new:  # the top bar's links have no query, so they change only the page
        _follow(
            session, given, keeps_work=is_back and session.classroom.is_in_part(given.get(PART_KEY))
        )
    if (
        page == "Home" and not session.classroom.lesson_place
    ):  # it is a menu, so it needs the top bar
        session.classroom.is_presenting = False
    # These come last. If a click interrupts the steps above, the next drawing repeats them.
    addresses.wanted = None
    if is_new:
        addresses.recent.append(query)
    return session


def go_to(session: Session, page: str, query: Query) -> None:
    """Open a page with this query, as a new step in the browser's history."""
    follow_next(session, query)
    switch_page(page, _keeping_presenting(session, query))


def follow_next(session: Session, query: Query) -> None:
    """Set the session up from this query when a page is next drawn."""
    session.kept(_Addresses).wanted = _keeping_presenting(session, query)


def _keeping_presenting(session: Session, query: Query) -> Query:
    """A button keeps the page set up for a projector. Only a new part's link can switch that on."""
    is_on = session.classroom.is_presenting
    if not session.classroom.is_in_part(query.get(PART_KEY)):
        with suppress(InputError):  # the check of the lesson reports it
            is_on |= asks_to_present(query)
    return with_presenting(query, is_on)


def query_of(session: Session) -> Query:
    """Return the query that opens the page as it is now. The player adds its own keys."""
    scenario, page = session.scenario, session.page
    query = link_to(scenario)
    if page == "Instance":
        query |= session.instance_view.link()
    if page == "Learn":
        query |= session.learning.link(scenario.instance)
    if page == "Run" and session.runs.other_algorithm:
        query[OTHER_RUN_KEY] = session.runs.other_algorithm
    query |= session.classroom.link()
    query |= session.racing.link(page, scenario)
    if page == "Experiments" and session.study:
        query["study"] = session.study.name
    is_racing = page == "Compare" and session.racing.race and session.racing.race.running
    if (
        session.run_at_once
        or is_racing
        or (page == "Run" and session.runs.has_run_of(session.scenario.settings))
    ):
        query["run"] = "1"
    return with_presenting(query, session.classroom.is_presenting)


def publish(session: Session, player_keys: Mapping[str, str] | None = None) -> None:
    """Write the session into the address bar. The player's keys stay, unless new ones are given."""
    query, present = query_of(session), st.query_params.to_dict()
    if session.page == "Learn" or (session.page == "Compare" and session.racing.view == "side"):
        query |= player_keys_of(present) if player_keys is None else player_keys
    if query not in (recent := session.kept(_Addresses).recent):
        recent.append(query)
    if present != query:
        st.query_params.from_dict(query)


def _without_next_page(query: Query) -> Query:
    return {key: value for key, value in query.items() if key != NEXT_PAGE_KEY}


def _follow(session: Session, query: Query, keeps_work: bool) -> None:
    """Set the session up from a query.

    With `keeps_work`, a run or a race stays if it is the one that the query would start.
    """
    session.notices.ignored_in_link, session.classroom.is_presenting = [], False
    with session.notices.noting_mistake():
        session.classroom.is_presenting = asks_to_present(query)
    query = with_presenting(query, False)
    _follow_lesson(session, query)
    _follow_scenario(session, query, keeps_work)
    session.epoch += 1
    session.classroom.hides_answers = query.get(HIDE_KEY) == "1"
    session.run_at_once = bool(query.get("run")) and session.page in ("Run", "Compare")
    if not (keeps_work and session.page == "Compare" and _keep_race(session, query)):
        session.notices.ignored_in_link += session.racing.follow_link(
            session.page, query, session.scenario
        )
    if session.page == "Run":
        session.run_at_once &= not (
            keeps_work and session.runs.has_run_of(session.scenario.settings)
        )
        session.runs.other_algorithm = None
        with session.notices.noting_mistake(OTHER_RUN_KEY):
            if name := query.get(OTHER_RUN_KEY):
                session.runs.other_algorithm = find_algorithm(name).name
    if session.page == "Compare":
        session.player_start = PlayerStart(player_keys_of(query))
    elif session.page == "Instance" and query.get("view") in (MAP, DRAW, None):
        session.notices.ignored_in_link += session.instance_view.follow_link(
            query, session.scenario
        )
    if session.page != "Compare" and query.get("view") not in (MAP, DRAW):
        _follow_learn(session, query)
    if (name := query.get("study")) and not (session.study and session.study.name == name):
        with session.notices.noting_mistake():
            session.study = BackgroundStudy(load_study(name), name)
    publish(session, player_keys_of(query))


def _follow_lesson(session: Session, query: Query) -> None:
    place = None
    if part := query.get(PART_KEY):
        with session.notices.noting_mistake():
            place = find_place(part)
    if place and list(query) == [PART_KEY]:  # it stands for that part's own link
        page, link = place.part.page, part_link(place)
        if (page, link) != (session.page, query):
            go_to(session, page, link)
    if place and place != session.classroom.lesson_place:  # each part starts with a clean page
        session.stop_work()
        session.racing.clear()
        session.runs.current, session.runs.history = None, []
    session.classroom.lesson_place = place
    session.classroom.shows_answer = bool(
        place and place.part.answer and query.get(ANSWER_KEY) == "1"
    )


def _follow_scenario(session: Session, query: Query, keeps_work: bool) -> None:
    keys = scenario_keys(query)
    # Compare leaves a graph that nobody chose, so there even the same graph must count as chosen.
    if not keeps_work or keys != link_to(session.scenario) or session.page == "Compare":
        scenario, ignored = follow_link(keys, load_graph)
        session.change(**vars(scenario))
        session.notices.ignored_in_link += ignored
        stay_on_graph(session)


def _keep_race(session: Session, query: Query) -> bool:
    """Keep the session's race if it is the one that the query describes. Return whether it is."""
    racing = session.racing
    if not racing.race or racing.plan != follow_race_link(query)[0]:
        return False
    if not (racing.race.running or racing.race.is_complete):
        return False
    session.notices.ignored_in_link += racing.follow_view(query)
    session.run_at_once = False
    return True


def _follow_learn(session: Session, query: Query) -> None:
    """Take what the Learn page shows. Another page's address changes only what it names."""
    if session.page == "Learn" or query.keys() & {"view", FROM_KEY}:
        session.player_start = PlayerStart(player_keys_of(query))
        session.learning.follow_link(query, session.scenario, session.notices)


def _on_disconnect(session: Session) -> None:
    session.interrupt("the connection to the app was lost")


@st.cache_resource(scope="session", on_release=_on_disconnect, show_spinner=False)
def _stop_when_tab_closes(_session: Session) -> Session:
    return _session
