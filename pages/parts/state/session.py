"""One visitor's scenario and running work, carried from page to page."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar, cast

import streamlit as st

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.course.course import PART_KEY, Place, find_place
from klsf_core.course.page_links import FROM_KEY, PLAYER_KEYS, scenario_keys
from klsf_core.errors import InputError, quoted, whole_number
from klsf_core.jobs.handle import Handle
from klsf_core.problem.instance import Instance
from klsf_core.problem.limits import MAX_ITERATIONS
from klsf_core.runs.search import Snapshot
from klsf_core.runs.settings import Settings
from klsf_core.scenarios.links import follow_link, link_to
from klsf_core.scenarios.scenario import Origin, Scenario, new_scenario
from klsf_core.store.background_study import BackgroundStudy
from klsf_core.store.graph_store import load_graph, save_graph
from klsf_core.store.study_store import load_study
from pages.parts.state.edited_plugins import fitted_settings, outdated_names
from pages.parts.state.racing import Racing
from pages.parts.state.routes import PAGES
from pages.parts.state.server import server

Memory = TypeVar("Memory")

_GRAPH_NOT_SAVED = (
    "The server could not save your graph ({cause}), so reloading the page would lose it."
)
_EARLIER_RUNS = 3
_MOST_DIGITS = 30  # Python refuses to read a very long number


@dataclass
class WatchedRun:
    """A run on the Run page, with the settings that it began with."""

    handle: Handle[Snapshot]
    k: int
    settings: Settings
    interruption: str = ""  # why it was stopped, if not by the Stop button

    def stop(self) -> None:
        self.handle.stop()


@dataclass
class Session:
    """Everything that the app remembers about one visitor."""

    scenario: Scenario
    page: str = ""
    epoch: int = 0  # part of widget keys: raising it makes widgets take the scenario's values
    run_at_once: bool = False
    learn_view: str | None = None
    from_iteration: int = 1  # the first iteration that the player shows
    hides_answers: bool = False  # whether greedy's value and the optimum are hidden
    is_link_pending: bool = False  # the next page must be set up from its address
    lesson_place: Place | None = None
    is_part_pending: bool = False  # the lesson's part has not set its page up yet
    shows_answer: bool = False
    ignored_in_link: list[str] = field(default_factory=list)
    run: WatchedRun | None = None
    history: list[WatchedRun] = field(default_factory=list)  # the last runs at this instance and k
    racing: Racing = field(default_factory=Racing)
    saving_failure: str = ""
    proof: Handle[Snapshot] | None = None
    study: BackgroundStudy | None = None
    _algorithms: dict[str, Algorithm] = field(default_factory=ALGORITHMS.copy)  # as last seen
    _memories: dict[type, object] = field(default_factory=dict)

    def kept(self, kind: type[Memory]) -> Memory:
        """Return this session's one object of the class `kind`, and create it on first use.

        A part of a page uses it for values that must last longer than its widgets.
        """
        if kind not in self._memories:
            self._memories[kind] = kind()
        return cast(Memory, self._memories[kind])

    def key(self, name: str) -> str:
        """Return a widget key that changes with `epoch`."""
        return f"{name}-{self.epoch}"

    def change(self, **changes: Any) -> None:
        """Change fields of the scenario. A new instance or k stops all work and clears results."""
        changed = replace(self.scenario, **changes)
        if changed.problem != self.scenario.problem:
            self.stop_work()
            self.run = self.racing.race = self.proof = None
            self.history = []
        if _run_of(changed) != _run_of(self.scenario):
            self.from_iteration = 1
        self.scenario = changed
        if "origin" in changes:
            self._save_own_graph()

    @property
    def is_outdated(self) -> bool:
        """Whether a plug-in was removed, or its parameters changed, since the page was drawn."""
        return bool(outdated_names(self._algorithms))

    def follow_plugin_edits(self) -> None:
        """Replace or forget whatever names an algorithm or a parameter that has changed."""
        known, self._algorithms = self._algorithms, ALGORITHMS.copy()
        if not (outdated := outdated_names(known)):
            return
        self.epoch += 1
        if (name := self.scenario.settings.algorithm) in outdated:
            self.change(settings=fitted_settings(self.scenario, known[name]))
            if name not in ALGORITHMS:
                self.run_at_once = False
                self.ignored_in_link = [f"The plug-in {name} is gone, so BVNS is chosen instead."]
        if self.run and self.run.settings.algorithm in outdated:
            self.run.stop()
            self.run = None
        self.history = [each for each in self.history if each.settings.algorithm not in outdated]
        self.racing.follow_plugin_edits(outdated, self._algorithms | known)

    def _save_own_graph(self) -> None:
        self.saving_failure, scenario = "", self.scenario
        if scenario.origin.is_unsaved:
            with self._noting_failure(_GRAPH_NOT_SAVED):
                origin = save_graph(scenario.instance, scenario.origin)
                self.scenario = replace(scenario, origin=origin)

    @contextmanager
    def _noting_failure(self, template: str) -> Iterator[None]:
        """Turn a failed save into a warning. `template` is a sentence with a `{cause}` field."""
        try:
            yield
        except (OSError, InputError) as error:
            cause = error.strerror if isinstance(error, OSError) else str(error).rstrip(".")
            self.saving_failure = template.format(cause=cause)

    def watch(self, run: WatchedRun) -> None:
        """Make this the current run. It replaces any earlier run with the same settings."""
        others = [each for each in self.history if each.settings != run.settings]
        self.run, self.history = run, [*others[-_EARLIER_RUNS:], run]

    def adopt(self, instance: Instance, origin: Origin, k: int) -> None:
        """Switch to another instance and k, and reset the widgets."""
        self.change(**vars(new_scenario(instance, origin, k, self.scenario)))
        self.epoch += 1

    def go_and_run(self) -> None:
        """Go to the Run page and start a run."""
        self.run_at_once = True
        st.switch_page(PAGES["Run"].path)

    def go_to_player(self, settings: Settings, from_iteration: int) -> None:
        """Go to the Learn page, and show the run with these settings from the given iteration."""
        self.change(settings=settings)
        self.learn_view, self.from_iteration = "player", max(from_iteration, 1)
        self.epoch += 1
        st.switch_page(PAGES["Learn"].path)

    def interrupt(self, cause: str) -> None:
        """Stop all work. The Run page gives `cause` as the reason why the run stopped."""
        if self.run and self.run.handle.running and not self.run.handle.controls.get("stop"):
            self.run.interruption = cause
        self.stop_work()

    def stop_work(self) -> None:
        server().audience.leave(id(self))
        for each in (self.run, self.racing.race, self.proof, self.study):
            if each:
                each.stop()

    def publish_link(self) -> None:
        """Write the session's state into the address bar, so that a reload restores it."""
        link = link_to(self.scenario)
        if self.page == "Learn" and self.learn_view:
            link["view"] = self.learn_view
        if self.page == "Learn":
            link |= {key: st.query_params[key] for key in PLAYER_KEYS if key in st.query_params}
        if self.page == "Learn" and self.from_iteration > 1:
            link[FROM_KEY] = str(self.from_iteration)
        if self.lesson_place:
            link[PART_KEY] = str(self.lesson_place)
        if self.hides_answers:
            link["hide"] = "1"
        link |= self.racing.link(self.page, self.scenario)
        if self.page == "Experiments" and self.study:
            link["study"] = self.study.name
        if st.query_params.to_dict() != link:
            st.query_params.from_dict(link)


def _run_of(scenario: Scenario) -> tuple[object, ...]:
    """Return the parts of a scenario that must stay the same for `from_iteration` to be kept."""
    return scenario.problem, scenario.settings.algorithm, scenario.settings.seed


def _linked_iteration(text: str) -> int:
    number = int(text) if text.isdecimal() and len(text) < _MOST_DIGITS else text
    return whole_number("The iteration", number, 1, MAX_ITERATIONS)


def _on_disconnect(session: Session) -> None:
    session.interrupt("the connection to the app was lost")


@st.cache_resource(scope="session", on_release=_on_disconnect, show_spinner=False)
def _stop_when_tab_closes(_session: Session) -> Session:
    return _session


def current_session(page: str) -> Session:
    """Return the visitor's session. A new visitor's session is built from the link."""
    session: Session | None = st.session_state.get("session")
    if session and session.page != page:
        session.interrupt("you left this page")
        session.page, session.ignored_in_link = page, []
    if session:
        session.follow_plugin_edits()
    names_only_a_part = list(st.query_params) == [PART_KEY]
    if (
        session is None
        or session.is_link_pending
        or names_only_a_part
        or st.query_params.get("run")
    ):
        session = _follow_address(page)
        session.is_link_pending, session.is_part_pending = False, names_only_a_part
    _stop_when_tab_closes(session)
    return session


def _follow_address(page: str) -> Session:
    query = st.query_params.to_dict()
    run_at_once, view = bool(query.pop("run", None)), query.get("view")
    scenario, ignored = follow_link(scenario_keys(query), load_graph)
    session: Session = st.session_state.setdefault("session", Session(scenario, page))
    session.change(**vars(scenario))
    session.epoch += 1
    session.hides_answers = query.get("hide") == "1"
    try:
        session.from_iteration = _linked_iteration(query.get(FROM_KEY, "1"))
    except InputError as error:
        ignored.append(f"Ignored {quoted(FROM_KEY)} in the link. {error}")
    ignored += session.racing.follow_link(page, query, scenario)
    if part := query.get(PART_KEY):
        try:
            session.lesson_place, session.shows_answer = find_place(part), False
        except InputError as error:
            ignored.append(str(error))
    if name := query.get("study"):
        try:
            session.study = BackgroundStudy(load_study(name), name)
        except InputError as error:
            ignored.append(str(error))
    session.run_at_once, session.learn_view, session.ignored_in_link = (
        run_at_once,
        None if page == "Compare" else view,
        ignored,
    )
    session.publish_link()
    return session
