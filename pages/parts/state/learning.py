"""What the Learn page shows one visitor."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from klsf_core.course.page_links import EXERCISE_KEY, FROM_KEY, OPTIMUM_KEY, PICKED_KEY
from klsf_core.problem.instance import Instance
from klsf_core.problem.limits import MAX_ITERATIONS
from klsf_core.scenarios.link_values import labels_text, linked_count, linked_labels
from klsf_core.scenarios.scenario import Scenario
from pages.parts.state.notices import Notices
from pages.parts.state.practice import PRACTISE, Practice


@dataclass
class Learning:
    """The view of the Learn page that is open, and the visitor's place in each view."""

    view: str | None = None
    from_iteration: int = 1  # the first iteration that the player shows
    picked: dict[str, list[int]] = field(default_factory=dict)  # in Try it yourself, by instance
    local_optimum: int | None = None  # its place in the menu of Local optima, counted from 1
    practice: Practice = field(default_factory=Practice)

    def link(self, instance: Instance) -> dict[str, str]:
        """Return this page's keys in the address."""
        query = {"view": self.view} if self.view else {}
        if self.view == PRACTISE:
            query |= self.practice.link()
        if self.from_iteration > 1:
            query[FROM_KEY] = str(self.from_iteration)
        if picked := self.picked.get(instance.fingerprint):
            query[PICKED_KEY] = labels_text(instance, picked)
        if self.local_optimum:
            query[OPTIMUM_KEY] = str(self.local_optimum)
        return query

    def follow_link(self, query: Mapping[str, str], scenario: Scenario, notices: Notices) -> None:
        """Take what an address names. A part with a mistake is ignored, with a notice."""
        self.view, self.from_iteration, self.local_optimum = query.get("view"), 1, None
        if self.view == PRACTISE:
            with notices.noting_mistake(EXERCISE_KEY):
                self.practice.follow_link(query)
        with notices.noting_mistake(FROM_KEY):
            text = query.get(FROM_KEY, "1")
            self.from_iteration = linked_count("The iteration", text, MAX_ITERATIONS)
        if text := query.get(OPTIMUM_KEY, ""):
            with notices.noting_mistake(OPTIMUM_KEY):
                self.local_optimum = linked_count("The local optimum", text, MAX_ITERATIONS)
        self.picked.pop(scenario.instance.fingerprint, None)
        if text := query.get(PICKED_KEY, ""):
            with notices.noting_mistake(PICKED_KEY):
                labels = linked_labels(scenario.instance, scenario.k, text)
                self.picked[scenario.instance.fingerprint] = labels
