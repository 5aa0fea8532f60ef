"""Checks that the app can follow the links in a lesson."""

from collections.abc import Iterator
from pathlib import Path

from klsf_core.course.lesson_file import Doubt, Part, read_lesson
from klsf_core.course.page_links import (
    FROM_KEY,
    LAST_STEP_KEY,
    PLAYER_KEYS,
    SAVED_RACE_KEY,
    scenario_keys,
)
from klsf_core.errors import InputError
from klsf_core.races.race_plan import follow_race_link
from klsf_core.scenarios.links import GraphLoader, follow_link
from klsf_core.store.race_store import load_race
from klsf_core.store.study_store import load_study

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


def lesson_warnings(path: Path, load_graph: GraphLoader | None = None) -> list[str]:
    """Return a sentence, with its line, for each likely mistake in a lesson that still opens."""
    doubts: list[Doubt] = []
    for part in read_lesson(path).parts:
        causes = [*_about_the_player(part), *_about_saved_work(part.query, load_graph)]
        doubts += [*part.doubts, *(Doubt(part.link_line, cause) for cause in causes)]
    return [f"Line {line}: {cause}" for line, cause in sorted(doubts)]


def _about_the_player(part: Part) -> Iterator[str]:
    query = part.query
    if part.page != "Learn":
        for key in (*PLAYER_KEYS, FROM_KEY, LAST_STEP_KEY):
            if key in query:
                yield f"{key} works only on Learn, and this link opens {part.page}."
        return
    first, last = query.get("step", "1"), query.get(LAST_STEP_KEY, "")
    if first.isdecimal() and last.isdecimal() and float(last) < float(first):
        yield (
            f"{LAST_STEP_KEY} is {last}, but the player starts at step {first}. "
            "So the clicker plays no step."
        )


def _about_saved_work(query: dict[str, str], load_graph: GraphLoader | None) -> Iterator[str]:
    try:
        if name := query.get(SAVED_RACE_KEY):
            load_race(name, follow_link(scenario_keys(query), load_graph)[0].problem)
        if name := query.get("study"):
            load_study(name)
    except InputError as error:
        yield str(error)
