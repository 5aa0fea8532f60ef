"""The lessons that the app offers, and how a link names one part of them."""

import os
from functools import cache
from pathlib import Path
from typing import NamedTuple

from klsf_core.course.lesson_file import Lesson, Part, read_lesson
from klsf_core.errors import InputError, quoted
from klsf_core.paths import DATA, LESSON_VARIABLE

PART_KEY = "lesson-part"  # in a link; no plug-in's parameter can have this name


class Place(NamedTuple):
    """One part of one lesson. Both count from 1."""

    lesson_number: int
    part_number: int

    def __str__(self) -> str:
        return f"{self.lesson_number}.{self.part_number}"

    @property
    def lesson(self) -> Lesson:
        return lessons()[self.lesson_number - 1]

    @property
    def part(self) -> Part:
        return self.lesson.parts[self.part_number - 1]

    def moved(self, step: int) -> "Place | None":
        """The place that many parts later in the course, or None past either end."""
        places = all_places()
        index = places.index(self) + step
        return places[index] if 0 <= index < len(places) else None


def own_lesson_paths() -> list[Path]:
    """The files that a teacher named with `--lesson`."""
    return [Path(each) for each in os.environ.get(LESSON_VARIABLE, "").split(os.pathsep) if each]


@cache
def lessons() -> tuple[Lesson, ...]:
    """Our lessons, and then the teacher's own."""
    return tuple(map(read_lesson, [*sorted((DATA / "lessons").glob("*.md")), *own_lesson_paths()]))


def all_places() -> list[Place]:
    return [
        Place(lesson_number, part_number)
        for lesson_number, lesson in enumerate(lessons(), 1)
        for part_number in range(1, len(lesson.parts) + 1)
    ]


def find_place(text: str) -> Place:
    """Return the place that a link names, such as "1.4"."""
    for place in all_places():
        if str(place) == text:
            return place
    raise InputError(f"The course has no part {quoted(text)}. The Home page lists the lessons.")
