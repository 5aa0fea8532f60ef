"""Which seed and which contestants are watched side by side, and how a link stores that."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.comparison.contestants import MAX_RACERS, Contestant
from klsf_core.errors import InputError, quoted
from klsf_core.races.race_plan import RacePlan
from klsf_core.scenarios.link_values import ignored_key, linked_seed

MOST_WATCHED = 3
SEED_KEY, PLACES_KEY = WATCHING_KEYS = ("watch-seed", "watch-contestants")


@dataclass
class Watching:
    """The visitor's choices for the side-by-side view."""

    seed: int | None = None  # None stands for the race's first seed
    places: list[int] = field(default_factory=list)  # in the line-up; empty until they are chosen

    def seed_in(self, plan: RacePlan) -> int:
        return plan.first_seed if self.seed is None else self.seed

    def places_in(self, contestants: Sequence[Contestant]) -> list[int]:
        """Return the chosen places. Without a choice, contestants that shake are taken first."""
        if chosen := [place for place in self.places if place < len(contestants)]:
            return chosen
        order = sorted(
            range(len(contestants)), key=lambda at: not ALGORITHMS[contestants[at].algorithm].shakes
        )
        return sorted(order[:MOST_WATCHED])

    def link(self) -> dict[str, str]:
        link = {} if self.seed is None else {SEED_KEY: str(self.seed)}
        if self.places:
            link[PLACES_KEY] = ",".join(str(place + 1) for place in self.places)
        return link


def follow_watching_link(query: Mapping[str, str]) -> tuple[Watching, list[str]]:
    """Return the choices that a link describes, and a message for each part that was ignored."""
    watching, ignored = Watching(), []
    for key in (each for each in WATCHING_KEYS if each in query):
        try:
            if key == SEED_KEY:
                watching.seed = linked_seed("The seed", query[key])
            else:
                watching.places = _linked_places(query[key])
        except InputError as error:
            ignored.append(ignored_key(key, error))
    return watching, ignored


def _linked_places(text: str) -> list[int]:
    numbers, allowed = set(text.split(",")), set(map(str, range(1, MAX_RACERS + 1)))
    if not numbers <= allowed or len(numbers) > MOST_WATCHED:
        raise InputError(
            f"Give up to {MOST_WATCHED} places in the line-up, such as 1,3, not {quoted(text)}."
        )
    return sorted(int(each) - 1 for each in numbers)
