"""The keys of a link that belong to a page, and a check of the links in a lesson."""

from collections.abc import Mapping
from pathlib import Path

from klsf_core.course.course import PART_KEY
from klsf_core.course.lesson_file import read_lesson
from klsf_core.errors import InputError
from klsf_core.races.race_plan import RACE_KEYS, follow_race_link
from klsf_core.scenarios.links import GraphLoader, follow_link

# The keys with a hyphen are newer than plug-ins, whose parameters can't have such names.
SAVED_RACE_KEY, FROM_KEY, LAST_STEP_KEY = "saved-race", "from-iteration", "last-step"
PLAYER_KEYS = ("step", "predict", "stage")  # the player writes these in the browser
_PAGE_KEYS = {"run", "view", "hide", "study", *RACE_KEYS, *PLAYER_KEYS}
_PAGE_KEYS |= {SAVED_RACE_KEY, FROM_KEY, LAST_STEP_KEY, PART_KEY}
_VIEWS = ("player", "try", "why", "facts")


def scenario_keys(query: Mapping[str, str]) -> dict[str, str]:
    """Return the part of a link that describes the instance, k and the run."""
    return {key: value for key, value in query.items() if key not in _PAGE_KEYS}


def check_lesson(path: Path, load_graph: GraphLoader | None = None) -> None:
    """Raise an `InputError`, with the line, if the app would ignore any part of a lesson's link."""
    for part in read_lesson(path).parts:
        query = part.query
        mistakes = follow_link(scenario_keys(query), load_graph)[1] + follow_race_link(query)[1]
        if query.get("view", _VIEWS[0]) not in _VIEWS:
            mistakes.append(f"view must be one of {', '.join(_VIEWS)}.")
        mistakes += [
            f"{key} must be a whole number."
            for key in ("step", FROM_KEY, LAST_STEP_KEY)
            if not query.get(key, "1").isdecimal()
        ]
        if mistakes:
            raise InputError(
                f"{path.name}: Line {part.link_line}: The app can't follow this link. {mistakes[0]}"
            )
