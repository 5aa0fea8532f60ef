"""One visitor's race: its plan, its result, and the view of it that Compare shows."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.course.page_links import SAVED_RACE_KEY
from klsf_core.errors import InputError
from klsf_core.races.race import Race
from klsf_core.races.race_plan import RacePlan, follow_race_link
from klsf_core.scenarios.scenario import Scenario
from klsf_core.store.race_store import load_race, save_race
from pages.parts.state.edited_plugins import fitted_plan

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
    shows_why: bool = False  # on Compare, in place of the race's result
    departures: list[str] = field(default_factory=list)  # a sentence for each plug-in that is gone
    _raced_plan: dict[str, str] = field(default_factory=dict)  # as a link writes it
    _saved: Saved | None = None

    def start(self, race: Race) -> None:
        """Replace the last race with this one, which follows the current plan."""
        shows_why = self.shows_why and not self.race  # a link may ask for it before its race
        self.clear()
        self.race, self.shows_why, self._raced_plan = race, shows_why, self.plan.link()

    def clear(self) -> None:
        """Stop the race and forget it."""
        if self.race:
            self.race.stop()
        self.race, self.shows_why, self.departures = None, False, []

    def follow_plugin_edits(self, outdated: set[str], known: Mapping[str, Algorithm]) -> None:
        """Fit the plan to plug-ins that were edited. `known` has their earlier declarations."""
        if entered := {each.algorithm for each in self.plan.contestants} & outdated:
            self.plan = fitted_plan(self.plan, known)
            self.departures = [_LEFT.format(name=each) for each in entered - set(ALGORITHMS)]

    def save(self, scenario: Scenario) -> Saved | None:
        """Save the race once it is complete. Return None if there is no complete race."""
        if not ((race := self.race) and race.is_complete):
            return None
        if not self._saved or self._saved.race is not race:
            try:
                self._saved = Saved(race, save_race(race, scenario.problem, self._raced_plan))
            except (OSError, InputError) as error:
                cause = error.strerror if isinstance(error, OSError) else str(error).rstrip(".")
                self._saved = Saved(race, "", _NOT_SAVED.format(cause=cause))
        return self._saved

    def link(self, page: str, scenario: Scenario) -> dict[str, str]:
        """Return the race's part of a page's address. A finished race is saved for it."""
        link = self.plan.link() if page == "Compare" else {}
        if page == "Compare" and self.shows_why:
            link["view"] = "why"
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
            self.plan, self.shows_why = plan, query.get("view") == "why"
        return ignored
