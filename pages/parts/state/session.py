"""One visitor's scenario and running work, carried from page to page."""

from dataclasses import dataclass, field, replace
from typing import Any, TypeVar, cast
from uuid import uuid4

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.errors import InputError
from klsf_core.jobs.handle import Handle
from klsf_core.problem.instance import Instance
from klsf_core.runs.search import Snapshot
from klsf_core.runs.settings import Settings
from klsf_core.scenarios.scenario import Origin, Scenario, new_scenario, without_start
from klsf_core.store.background_study import BackgroundStudy
from klsf_core.store.folders import cause_of
from klsf_core.store.graph_store import save_graph
from pages.parts.state.classroom import Classroom
from pages.parts.state.curves import CurveVisit
from pages.parts.state.edited_plugins import fitted_settings, gone_plugin, outdated_names
from pages.parts.state.instance_view import InstanceView
from pages.parts.state.learning import Learning
from pages.parts.state.notices import Notices
from pages.parts.state.racing import Racing
from pages.parts.state.routes import switch_page
from pages.parts.state.server import server
from pages.parts.state.watched_runs import WatchedRuns

Memory = TypeVar("Memory")

_GRAPH_NOT_SAVED = (
    "The server could not save your graph ({cause}), so reloading the page would lose it."
)
_START_DROPPED = (
    "Your start set has {count} labels, but k is now {k}. So the search starts from random labels."
)
_K_LOWERED = "k was lowered from {wanted:,} to {k:,}, which is the number of labels in this graph."
_EARLIER_GRAPHS = 5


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
    epoch: int = 0  # part of widget keys: raising it makes widgets take the scenario's values
    run_at_once: bool = False
    player_start: PlayerStart = field(default_factory=PlayerStart)
    replaced: list[Scenario] = field(default_factory=list)  # earlier graphs, for Undo
    classroom: Classroom = field(default_factory=Classroom)
    notices: Notices = field(default_factory=Notices)

    # What each page shows and works on.
    instance_view: InstanceView = field(default_factory=InstanceView)
    runs: WatchedRuns = field(default_factory=WatchedRuns)
    learning: Learning = field(default_factory=Learning)
    racing: Racing = field(default_factory=Racing)
    curve: CurveVisit = field(default_factory=CurveVisit)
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
            self.runs.clear()
            self.racing.race = self.proof = self.learning.local_optimum = None
            self.notices.adjustment = ""
        if start := changed.start_above_k:
            changed = replace(changed, settings=without_start(changed.settings))
            self.notices.adjustment = _START_DROPPED.format(count=len(start), k=changed.k)
        if _run_of(changed) != _run_of(self.scenario):
            self.learning.from_iteration = 1
        self.scenario = changed
        if "origin" in changes:
            self._save_own_graph()

    def turn_to(self, page: str) -> None:
        """Note that the visitor is now on another page. That stops all work."""
        self.interrupt("you left this page")
        self.page, self.notices.ignored_in_link, self.runs.other_algorithm = page, [], None
        if not self.run_at_once:  # otherwise the visitor has not yet had time to read it
            self.notices.adjustment = ""

    @property
    def is_working(self) -> bool:
        """Whether a run, a race or a q_max curve is running, or is about to start."""
        run, other = self.runs.current, self.runs.other
        is_playing = self.page == "Run" and run is not None and not run.is_played
        work = other and other.handle, self.racing.race, self.curve.work
        return self.run_at_once or is_playing or any(each and each.running for each in work)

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
                self.notices.ignored_in_link = [
                    f"The plug-in {gone} is gone, so BVNS is chosen instead."
                ]
        self.runs.forget(outdated)
        self.racing.follow_plugin_edits(outdated, self._algorithms | known)

    def _save_own_graph(self) -> None:
        self.notices.saving_failure, scenario = "", self.scenario
        if scenario.origin.is_unsaved:
            try:
                origin = save_graph(scenario.instance, scenario.origin)
                self.scenario = replace(scenario, origin=origin)
            except (OSError, InputError) as error:
                self.notices.saving_failure = _GRAPH_NOT_SAVED.format(cause=cause_of(error))

    def keep_for_undo(self) -> None:
        """Remember the present graph and k, because the visitor is about to replace the graph."""
        self.replaced = [*self.replaced, self.scenario][-_EARLIER_GRAPHS:]

    def adopt(self, instance: Instance, origin: Origin, k: int) -> None:
        """Switch to another instance and k, and reset the widgets."""
        self.change(**vars(new_scenario(instance, origin, k, self.scenario)))
        if self.scenario.k < k:
            self.notices.adjustment = _K_LOWERED.format(wanted=k, k=self.scenario.k)
        self.epoch += 1

    def go_and_run(self) -> None:
        """Go to the Run page and start a run."""
        self.run_at_once = True
        switch_page("Run")

    def go_to_player(self, settings: Settings, from_iteration: int) -> None:
        """Go to the Learn page, and show the run with these settings from the given iteration."""
        self.change(settings=settings)
        self.learning.view, self.learning.from_iteration = "player", max(from_iteration, 1)
        self.epoch += 1
        switch_page("Learn")

    def interrupt(self, cause: str) -> None:
        """Stop all work. The Run page gives `cause` as the reason why the run stopped."""
        if self.runs.current:
            self.runs.current.interrupt(cause)
        self.stop_work()

    def stop_work(self) -> None:
        server().audience.leave(id(self))
        self.curve.stop()
        self.instance_view.stop()
        self.runs.stop()
        for each in (self.racing.race, self.proof, self.study):
            if each:
                each.stop()


def _run_of(scenario: Scenario) -> tuple[object, ...]:
    """Return the parts of a scenario that must stay the same for `from_iteration` to be kept."""
    return scenario.problem, scenario.settings.algorithm, scenario.settings.seed
