"""One visitor's scenario and running work, carried from page to page."""

from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeVar, cast
from uuid import uuid4

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.course.course import Place
from klsf_core.errors import InputError
from klsf_core.jobs.handle import Handle
from klsf_core.jobs.watched_run import WatchedRun
from klsf_core.problem.instance import Instance
from klsf_core.runs.search import Snapshot
from klsf_core.runs.settings import Settings
from klsf_core.scenarios.scenario import Origin, Scenario, new_scenario, without_start
from klsf_core.store.background_study import BackgroundStudy
from klsf_core.store.folders import cause_of
from klsf_core.store.graph_store import save_graph
from pages.parts.state.curves import CurveVisit
from pages.parts.state.edited_plugins import fitted_settings, gone_plugin, outdated_names
from pages.parts.state.instance_view import InstanceView
from pages.parts.state.practice import Practice
from pages.parts.state.racing import Racing
from pages.parts.state.routes import switch_page
from pages.parts.state.server import server

Memory = TypeVar("Memory")

_GRAPH_NOT_SAVED = (
    "The server could not save your graph ({cause}), so reloading the page would lose it."
)
_START_DROPPED = (
    "Your start set has {count} labels, but k is now {k}. So the search starts from random labels."
)
_K_LOWERED = "k was lowered from {wanted:,} to {k:,}, which is the number of labels in this graph."
_EARLIER_RUNS, _EARLIER_GRAPHS = 3, 5


class OtherRun(NamedTuple):
    """A run of a second algorithm, of which the Run page shows only the figures."""

    handle: Handle[Snapshot]
    settings: Settings

    def stop(self) -> None:
        self.handle.stop()


@dataclass(frozen=True)
class PlayerStart:
    """The player's step and modes in the last address that was followed."""

    query: dict[str, str] = field(default_factory=dict)
    id: str = field(default_factory=lambda: uuid4().hex)  # tells the browser that this one is new


@dataclass
class Session:
    """Everything that the app remembers about one visitor."""

    scenario: Scenario
    page: str = ""
    replaced: list[Scenario] = field(default_factory=list)  # earlier graphs, for Undo
    epoch: int = 0  # part of widget keys: raising it makes widgets take the scenario's values
    run_at_once: bool = False
    learn_view: str | None = None
    from_iteration: int = 1  # the first iteration that the player shows
    player_start: PlayerStart = field(default_factory=PlayerStart)
    picked: dict[str, list[int]] = field(default_factory=dict)  # in Try it yourself, by instance
    local_optimum: int | None = None  # its place in the menu of Local optima, counted from 1
    practice: Practice = field(default_factory=Practice)
    hides_answers: bool = False  # whether greedy's value and the optimum are hidden
    is_presenting: bool = False  # whether the page is set up for a projector
    lesson_place: Place | None = None
    shows_answer: bool = False
    ignored_in_link: list[str] = field(default_factory=list)
    adjustment: str = ""  # says what the app had to change to fit the instance and k
    run: WatchedRun | None = None
    other_algorithm: str | None = None  # a link may ask for its figures under those of the run
    other_run: OtherRun | None = None
    history: list[WatchedRun] = field(default_factory=list)  # the last runs at this instance and k
    racing: Racing = field(default_factory=Racing)
    curve: CurveVisit = field(default_factory=CurveVisit)
    instance_view: InstanceView = field(default_factory=InstanceView)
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
            self.run = self.other_run = self.racing.race = self.proof = None
            self.history, self.local_optimum, self.adjustment = [], None, ""
        if start := changed.start_above_k:
            changed = replace(changed, settings=without_start(changed.settings))
            self.adjustment = _START_DROPPED.format(count=len(start), k=changed.k)
        if _run_of(changed) != _run_of(self.scenario):
            self.from_iteration = 1
        self.scenario = changed
        if "origin" in changes:
            self._save_own_graph()

    def turn_to(self, page: str) -> None:
        """Note that the visitor is now on another page. That stops all work."""
        self.interrupt("you left this page")
        self.page, self.ignored_in_link, self.other_algorithm = page, [], None
        if not self.run_at_once:  # otherwise the visitor has not yet had time to read it
            self.adjustment = ""

    def is_in_part(self, part: str | None) -> bool:
        """Return whether the visitor is in this part of a lesson. None stands for no lesson."""
        return part == (str(self.lesson_place) if self.lesson_place else None)

    @property
    def has_run_of_settings(self) -> bool:
        """Whether the current settings would repeat the run that the Run page shows."""
        run = self.run
        return bool(run and run.settings == self.scenario.settings and not run.was_stopped)

    @property
    def is_working(self) -> bool:
        """Whether a run, a race or a q_max curve is running, or is about to start."""
        others = self.racing.race, self.curve.work
        is_running = bool(self.other_run and self.other_run.handle.running) or bool(
            self.page == "Run" and self.run and not self.run.is_played
        )
        return self.run_at_once or is_running or any(each and each.running for each in others)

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
            gone = gone_plugin(known[name], self.scenario.settings.parameters)
            self.change(settings=fitted_settings(self.scenario, known[name]))
            if gone:
                self.run_at_once = False
                self.ignored_in_link = [f"The plug-in {gone} is gone, so BVNS is chosen instead."]
        if self.run and self.run.settings.algorithm in outdated:
            self.run.stop()
            self.run = None
        self.history = [each for each in self.history if each.settings.algorithm not in outdated]
        self.racing.follow_plugin_edits(outdated, self._algorithms | known)

    def _save_own_graph(self) -> None:
        self.saving_failure, scenario = "", self.scenario
        if scenario.origin.is_unsaved:
            try:
                origin = save_graph(scenario.instance, scenario.origin)
                self.scenario = replace(scenario, origin=origin)
            except (OSError, InputError) as error:
                self.saving_failure = _GRAPH_NOT_SAVED.format(cause=cause_of(error))

    def watch(self, run: WatchedRun) -> None:
        """Make this the current run. It replaces any earlier run with the same settings."""
        others = [each for each in self.history if each.settings != run.settings]
        self.run, self.history = run, [*others[-_EARLIER_RUNS:], run]

    def keep_for_undo(self) -> None:
        """Remember the present graph and k, because the visitor is about to replace the graph."""
        self.replaced = [*self.replaced, self.scenario][-_EARLIER_GRAPHS:]

    def adopt(self, instance: Instance, origin: Origin, k: int) -> None:
        """Switch to another instance and k, and reset the widgets."""
        self.change(**vars(new_scenario(instance, origin, k, self.scenario)))
        if self.scenario.k < k:
            self.adjustment = _K_LOWERED.format(wanted=k, k=self.scenario.k)
        self.epoch += 1

    def go_and_run(self) -> None:
        """Go to the Run page and start a run."""
        self.run_at_once = True
        switch_page("Run")

    def go_to_player(self, settings: Settings, from_iteration: int) -> None:
        """Go to the Learn page, and show the run with these settings from the given iteration."""
        self.change(settings=settings)
        self.learn_view, self.from_iteration = "player", max(from_iteration, 1)
        self.epoch += 1
        switch_page("Learn")

    def interrupt(self, cause: str) -> None:
        """Stop all work. The Run page gives `cause` as the reason why the run stopped."""
        if self.run:
            self.run.interrupt(cause)
        self.stop_work()

    def stop_work(self) -> None:
        server().audience.leave(id(self))
        self.curve.stop()
        self.instance_view.stop()
        for each in (self.run, self.other_run, self.racing.race, self.proof, self.study):
            if each:
                each.stop()


def _run_of(scenario: Scenario) -> tuple[object, ...]:
    """Return the parts of a scenario that must stay the same for `from_iteration` to be kept."""
    return scenario.problem, scenario.settings.algorithm, scenario.settings.seed
