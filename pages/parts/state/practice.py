"""A student's exercise, and the answers that they have given so far."""

import re
import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field

from klsf_core.course.page_links import EXERCISE_KEY, GIVEN_KEY
from klsf_core.exercises.class_set import make_exercises
from klsf_core.exercises.exercise import Exercise
from klsf_core.scenarios.link_values import linked_seed
from pages.parts.state.server import remembered

PRACTISE = "practise"

_NEW_SEEDS = 1_000_000
_ONE_STEP = re.compile(r"\w{1,3}(-\w{1,3})*", re.ASCII)


def _new_seed() -> int:
    return 1 + secrets.randbelow(_NEW_SEEDS)


@dataclass
class Practice:
    """Where a student stands in an exercise."""

    seed: int = field(default_factory=_new_seed)
    given: list[tuple[str, ...]] = field(default_factory=list)  # for each step that was checked
    is_reviewing: bool = False  # whether the page shows the result of the last of those steps
    _made: Exercise | None = None

    @property
    def exercise(self) -> Exercise:
        if not self._made or self._made.seed != self.seed:
            (self._made,) = remembered(make_exercises, (self.seed,))
        return self._made

    def start_another(self) -> None:
        self.seed, self.given, self.is_reviewing = _new_seed(), [], False

    def link(self) -> dict[str, str]:
        """Return the keys with which a reload goes on from the last answer."""
        given = ".".join("-".join(step) for step in self.given)
        return {EXERCISE_KEY: str(self.seed)} | ({GIVEN_KEY: given} if given else {})

    def follow_link(self, query: Mapping[str, str]) -> None:
        """Take a link's exercise, and its answers up to the first that is damaged.

        A class's seeds are far larger than a link's may be, so no link opens a student's sheet.
        """
        if (text := query.get(EXERCISE_KEY)) is None:
            return
        self.seed = linked_seed("The seed", text)
        self.given = []
        answers = query.get(GIVEN_KEY, "").split(".")
        for answer, (*_, step) in zip(answers, self.exercise.steps, strict=False):
            if not _ONE_STEP.fullmatch(answer) or answer.count("-") + 1 != len(step.blanks):
                break
            self.given.append(tuple(answer.split("-")))
        self.is_reviewing = bool(self.given)
