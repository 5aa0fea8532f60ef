"""How a teacher has set the pages up for a class."""

from dataclasses import dataclass

from klsf_core.course.course import PART_KEY, Place
from klsf_core.course.part_links import ANSWER_KEY

HIDE_KEY = "hide"


@dataclass
class Classroom:
    """The part of a lesson that is open, and what the class may see."""

    lesson_place: Place | None = None
    shows_answer: bool = False  # of the lesson's part
    hides_answers: bool = False  # whether greedy's value and the optimum are hidden
    is_presenting: bool = False  # whether the page is set up for a projector

    def is_in_part(self, part: str | None) -> bool:
        """Return whether the visitor is in this part of a lesson. None stands for no lesson."""
        return part == (str(self.lesson_place) if self.lesson_place else None)

    def link(self) -> dict[str, str]:
        """Return the address's keys for the lesson and for hidden answers."""
        query = {PART_KEY: str(self.lesson_place)} if self.lesson_place else {}
        if self.lesson_place and self.shows_answer:
            query[ANSWER_KEY] = "1"
        return query | ({HIDE_KEY: "1"} if self.hides_answers else {})
