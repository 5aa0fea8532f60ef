"""Checks that the app can follow the links in a lesson."""

from pathlib import Path

from klsf_core.course.lesson_file import read_lesson
from klsf_core.course.page_links import FROM_KEY, LAST_STEP_KEY, scenario_keys
from klsf_core.errors import InputError
from klsf_core.races.race_plan import follow_race_link
from klsf_core.scenarios.links import GraphLoader, follow_link

_VIEWS = ("player", "try", "why", "facts")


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
