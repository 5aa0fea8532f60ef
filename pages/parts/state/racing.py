"""One visitor's race: its plan, its result, and the view of it that Compare shows."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.course.page_links import MAPS_KEY, SAVED_RACE_KEY
from klsf_core.errors import InputError
from klsf_core.races.race import Race
from klsf_core.races.race_plan import RacePlan, follow_race_link
from klsf_core.races.sharing import RaceVisit
from klsf_core.races.watching import Watching, follow_watching_link
from klsf_core.scenarios.scenario import Scenario
from klsf_core.store.folders import cause_of
from klsf_core.store.race_store import load_race
from pages.parts.state.edited_plugins import fitted_plan, gone_plugin
from pages.parts.state.shared_races import saved_name

COMPARE_VIEWS = ("race", "why", "side", "curve")

_NOT_SAVED = "The server could not save the race ({cause}), so reloading the page would lose it."
_LEFT = "The plug-in {name} is gone, so it has left the line-up."


class Saved(NamedTuple):
    """A race with the name that it is saved under, or with the reason why it is not saved."""

    race: Race
    name: str
    failure: str = ""


@dataclass
class Racing:
    """The settings of the next race, and the last race."""

    plan: RacePlan = field(default_factory=RacePlan)
    race: Race | None = None
    view: str = "race"  # one of COMPARE_VIEWS
    shows_maps: bool = False  # Why shows its search maps, and not its bars
    watching: Watching = field(default_factory=Watching)
    departures: list[str] = field(default_factory=list)  # a sentence for each plug-in that is gone
    _raced_plan: dict[str, str] = field(default_factory=dict)  # as a link writes it
    _saved: Saved | None = None

    def start(self, race: Race) -> None:
        """Replace the last race with this one, which follows the current plan."""
        if self.race:  # otherwise a link may have asked for Why before its race
            self.clear()
        self.race, self.departures, self._raced_plan = race, [], self.plan.link()

    def clear(self) -> None:
        """Stop the race and forget it."""
        if self.race:
            self.race.stop()
        self.race, self.departures = None, []
        if self.view == "why":
            self.view = "race"

    def end_playing(self) -> None:
        """Wait no longer for the browser to play the race. It then ends when its work does."""
        if isinstance(self.race, RaceVisit):
            self.race.is_played = True

    def watch(self, seed: int | None = None) -> None:
        """Show the contestants side by side, from this seed or else from the race's first."""
        self.view, self.watching.seed = "side", seed

    def follow_plugin_edits(self, outdated: set[str], known: Mapping[str, Algorithm]) -> None:
        """Fit the plan to plug-ins that were edited. `known` has their earlier declarations."""
        if entered := [each for each in self.plan.contestants if each.algorithm in outdated]:
            gone = (gone_plugin(known[each.algorithm], each.parameters) for each in entered)
            self.departures = [_LEFT.format(name=name) for name in dict.fromkeys(gone) if name]
            self.plan = fitted_plan(self.plan, known)

    def save(self, scenario: Scenario) -> Saved | None:
        """Save the race once it is complete. Return None if there is no complete race."""
        if not ((race := self.race) and race.is_complete):
            return None
        if not self._saved or self._saved.race is not race:
            try:
                self._saved = Saved(race, saved_name(race, scenario.problem, self._raced_plan))
            except (OSError, InputError) as error:
                self._saved = Saved(race, "", _NOT_SAVED.format(cause=cause_of(error)))
        return self._saved

    def link(self, page: str, scenario: Scenario) -> dict[str, str]:
        """Return the race's part of a page's address. A finished race is saved for it."""
        link = self.plan.link() if page == "Compare" else {}
        if page == "Compare" and self.view != "race":
            link["view"] = self.view
        if page == "Compare" and self.view == "why" and self.shows_maps:
            link[MAPS_KEY] = "1"
        if page == "Compare" and self.view == "side":
            link |= self.watching.link()
        if (saved := self.save(scenario)) and saved.name:
            link[SAVED_RACE_KEY] = saved.name
        return link

    def follow_link(self, page: str, query: Mapping[str, str], scenario: Scenario) -> list[str]:
        """Take the race that an address names. Return a message for each part that was ignored."""
        plan, ignored = follow_race_link(query)
        name, saved = query.get(SAVED_RACE_KEY), self._saved
        current = saved.name if saved and saved.race is self.race else None
        if name and name != current:
            self.clear()
            try:
                self.race, self._raced_plan = load_race(name, scenario.problem)
                self._saved = Saved(self.race, name)
                self.plan = follow_race_link(self._raced_plan)[0]
            except InputError as error:
                ignored.append(str(error))
        elif page == "Compare" and current and not name:
            self.clear()
        if page == "Compare":
            self.plan = plan
            ignored += self.follow_view(query)
        return ignored

    def follow_view(self, query: Mapping[str, str]) -> list[str]:
        """Take the view that Compare's address names. Return a message for each ignored part."""
        self.view = view if (view := query.get("view", "")) in COMPARE_VIEWS else "race"
        self.shows_maps = query.get(MAPS_KEY) == "1"
        self.watching, ignored = follow_watching_link(query)
        return ignored
