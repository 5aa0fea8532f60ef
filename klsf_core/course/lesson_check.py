"""Checks that the app can follow the links in a lesson."""

from collections.abc import Iterator
from pathlib import Path

from klsf_core.course.lesson_file import Doubt, Part, read_lesson
from klsf_core.course.page_links import (
    EXERCISE_KEY,
    FROM_KEY,
    LAST_STEP_KEY,
    OPTIMUM_KEY,
    PLAYER_KEYS,
    SAVED_RACE_KEY,
    scenario_keys,
)
from klsf_core.course.part_links import changes_at_answer
from klsf_core.course.present_key import asks_to_present
from klsf_core.errors import InputError
from klsf_core.races.race_plan import follow_race_link
from klsf_core.races.watching import follow_watching_link
from klsf_core.scenarios.difficulty.map_links import follow_map_link
from klsf_core.scenarios.links import GraphLoader, follow_link
from klsf_core.store.race_store import load_race
from klsf_core.store.study_store import load_study

_VIEWS = ("player", "try", "why", "facts", "side", "curve", "map", "draw", "practise", "class")


def check_lesson(path: Path, load_graph: GraphLoader | None = None) -> None:
    """Raise an `InputError`, with the line, if the app would ignore any part of a lesson's link."""
    for part in read_lesson(path).parts:
        mistakes = _mistakes(part.query, load_graph)
        if mistakes:
            raise InputError(
                f"{path.name}: Line {part.link_line}: The app can't follow this link. {mistakes[0]}"
            )


def _mistakes(query: dict[str, str], load_graph: GraphLoader | None) -> list[str]:
    mistakes = follow_link(scenario_keys(query), load_graph)[1] + follow_race_link(query)[1]
    mistakes += follow_watching_link(query)[1] + follow_map_link(query)[2]
    if query.get("view", _VIEWS[0]) not in _VIEWS:
        mistakes.append(f"view must be one of {', '.join(_VIEWS)}.")
    try:
        asks_to_present(query)
    except InputError as error:
        mistakes.append(str(error))
    return mistakes + [
        f"{key} must be a whole number."
        for key in ("step", FROM_KEY, LAST_STEP_KEY, OPTIMUM_KEY, EXERCISE_KEY)
        if not query.get(key, "1").isdecimal()
    ]


def lesson_warnings(path: Path, load_graph: GraphLoader | None = None) -> list[str]:
    """Return a sentence, with its line, for each likely mistake in a lesson that still opens."""
    doubts: list[Doubt] = []
    for part in read_lesson(path).parts:
        causes = [*_about_the_player(part), *_about_saved_work(part.query, load_graph)]
        if changes := changes_at_answer(part.query):
            at_answer = _mistakes(part.query | changes, load_graph)
            causes += [f"The app can't show the answer's page. {each}" for each in at_answer]
        doubts += [*part.doubts, *(Doubt(part.link_line, cause) for cause in causes)]
    return [f"Line {line}: {cause}" for line, cause in sorted(doubts)]


def _about_the_player(part: Part) -> Iterator[str]:
    query = part.query
    if part.page != "Learn" and (part.page, query.get("view")) != ("Compare", "side"):
        for key in (*PLAYER_KEYS, FROM_KEY, LAST_STEP_KEY):
            if key in query:
                yield f"{key} works only in a player, and this link opens {part.page} without one."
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
