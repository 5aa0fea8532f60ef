"""Lesson files are read as the manual says, and a mistake is told with its line."""

import re

import pytest

from klsf_core import InputError
from klsf_core.cli import main
from klsf_core.course.course import all_places, find_place
from klsf_core.course.lesson_check import check_lesson, lesson_warnings
from klsf_core.course.lesson_file import read_lesson
from klsf_core.course.lesson_links import PAGE_NAMES
from klsf_core.paths import DATA
from pages.parts.state.routes import PAGES
from tests.support import ROOT

EXAMPLE = re.search(r"```markdown\n(.*?)```", (ROOT / "docs/teaching.md").read_text("utf-8"), re.S)[
    1
]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_manuals_example(tmp_path, encoding):
    (tmp_path / "mine.md").write_text(EXAMPLE, encoding, newline="\r\n")
    check_lesson(tmp_path / "mine.md")
    title, _, (part,) = read_lesson(tmp_path / "mine.md")
    assert (title, part.page, part.query["k"]) == ("Greedy on the trap", "Learn", "2")
    assert (part.question, part.answer) == ("Which label does greedy take first?", "Bait.")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("# Greedy", "Greedy", "Line 1: A lesson starts with its title"),
        ("## The first", "# The first", "Line 5: A file holds one lesson"),
        ("## The first", "The first", "Line 7: This belongs in a part"),
        ("http://", "", "Line 5: This part has no link"),
        ("/Learn", "/Lern", "Line 7: There is no page 'Lern'"),
        ("mvca", "mvcb", "Line 7: .*Unknown algorithm 'mvcb'"),
        ("last-step=3", "last-step=x", "Line 7: .*last-step must be"),
        ("last-step=3", "view=tyr", "Line 7: .*view must be"),
        ("**Question.**", "", "Line 13: This answer has no question"),
        ("**Answer.**", "**Question.**", "Line 13: .*already has its question, on line 11"),
        ("Bait.", "Bait.\n\nMore.", "Line 15: The question and the answer come last"),
    ],
)
def test_a_mistake_is_told_with_its_line(tmp_path, capsys, old, new, message):
    (tmp_path / "mine.md").write_text(EXAMPLE.replace(old, new), "utf-8")
    assert main(["app", "--lesson", str(tmp_path / "mine.md")]) == 2
    assert re.match(f"klsf: mine.md: ({message})", capsys.readouterr().err)


def test_our_lessons_are_whole_and_short():
    assert tuple(PAGES) == PAGE_NAMES
    for path in (DATA / "lessons").glob("*.md"):
        check_lesson(path)
        assert lesson_warnings(path) == []
    for place in all_places():
        part = place.part
        assert 2 <= len(re.findall(r"[.?](?: [A-Z]|$)", part.text)) <= 3, place
        assert part.question.endswith("?"), place
        assert part.answer.endswith("."), place
    with pytest.raises(InputError, match=r"no part '9\.9'"):
        find_place("9.9")
