"""One visitor's race: its plan, its result, and the view of it that Compare shows."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.course.page_links import SAVED_RACE_KEY
from klsf_core.errors import InputError
from klsf_core.races.race import Race
from klsf_core.races.race_plan import RacePlan, follow_race_link
from klsf_core.scenarios.scenario import Scenario
from klsf_core.store.race_store import load_race, save_race
from pages.parts.state.edited_plugins import fitted_plan


@dataclass
class Racing:
    """The settings of the next race, and the last race."""

    plan: RacePlan = field(default_factory=RacePlan)
    race: Race | None = None
    shows_why: bool = False  # on Compare, in place of the race's result
    saved: tuple[Race, str] | None = None  # with its name; empty if saving failed

    def clear(self) -> None:
        """Stop the race and forget it."""
        if self.race:
            self.race.stop()
        self.race, self.shows_why = None, False

    def follow_plugin_edits(self, outdated: set[str], known: Mapping[str, Algorithm]) -> None:
        """Fit the plan to plug-ins that were edited. `known` has their earlier declarations."""
        if any(each.algorithm in outdated for each in self.plan.contestants):
            self.plan = fitted_plan(self.plan, known)

    def link(self, page: str, scenario: Scenario) -> dict[str, str]:
        """Return the race's part of a page's address. A finished race is saved for it."""
        link = self.plan.link() if page == "Compare" else {}
        if page == "Compare" and self.shows_why:
            link["view"] = "why"
        if (race := self.race) and race.is_complete:
            if not self.saved or self.saved[0] is not race:
                self.saved = race, save_race(race, scenario.problem, self.plan.link())
            link[SAVED_RACE_KEY] = self.saved[1]
        return link

    def follow_link(self, page: str, query: Mapping[str, str], scenario: Scenario) -> list[str]:
        """Take the race that an address names. Return a message for each part that was ignored."""
        plan, ignored = follow_race_link(query)
        if page == "Compare":
            self.plan, self.shows_why = plan, query.get("view") == "why"
        if name := query.get(SAVED_RACE_KEY):
            try:
                self.race, saved_plan = load_race(name, scenario.problem)
                self.saved = self.race, name
                if page != "Compare":
                    self.plan = follow_race_link(saved_plan)[0]
            except InputError as error:
                ignored.append(str(error))
        return ignored
