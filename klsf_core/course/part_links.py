"""The links that open a part of a lesson, and its answer.

The home page needs them before the solver has loaded, so this file imports none of the solver.
"""

from collections.abc import Mapping

from klsf_core.course.course import PART_KEY, Place
from klsf_core.course.lesson_links import ANSWER_PAGE_KEY

ANSWER_KEY = "show-answer"
AT_ANSWER = "answer-"  # in a lesson, answer-step=9 sets step=9 when the answer appears


def part_link(place: Place) -> dict[str, str]:
    """Return the query that opens a part of a lesson, with its answer closed."""
    query = place.part.query
    kept = [key for key in query if key != ANSWER_KEY and not key.startswith(AT_ANSWER)]
    return {key: query[key] for key in kept} | {PART_KEY: str(place)}


def changes_at_answer(query: Mapping[str, str]) -> dict[str, str]:
    """Return the keys that a part's link sets when its answer appears."""
    return {
        key.removeprefix(AT_ANSWER): value
        for key, value in query.items()
        if key.startswith(AT_ANSWER) and key != ANSWER_PAGE_KEY
    }


def answer_page(place: Place) -> str:
    """Return the name of the page that shows the evidence for a part's answer."""
    return place.part.query.get(ANSWER_PAGE_KEY, place.part.page)


def answer_link(place: Place) -> dict[str, str]:
    """Return the query that shows a part's answer, with the evidence for it."""
    query = {key: value for key, value in part_link(place).items() if key != "hide"}
    return query | changes_at_answer(place.part.query) | {ANSWER_KEY: "1"}
