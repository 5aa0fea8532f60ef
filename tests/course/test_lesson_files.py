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
from tests.support import ROOT, naming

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
    ("old", "new", "line", "cause"),
    [
        ("# Greedy", "Greedy", 1, naming("starts", "title")),
        ("## The first", "# The first", 5, naming("one lesson")),
        ("## The first", "The first", 7, naming("in a part")),
        ("http://", "", 5, naming("no link")),
        ("/Learn", "/Lern", 7, naming("no page", "'Lern'")),
        ("mvca", "mvcb", 7, naming("Unknown", "'mvcb'")),
        ("last-step=3", "last-step=x", 7, naming("last-step must")),
        ("last-step=3", "view=tyr", 7, naming("view must")),
        ("**Question.**", "", 13, naming("no question")),
        ("**Answer.**", "**Question.**", 13, naming("already", "question", 11)),
        ("Bait.", "Bait.\n\nMore.", 15, naming("come last")),
    ],
)
def test_a_mistake_is_told_with_its_line(tmp_path, capsys, old, new, line, cause):
    (tmp_path / "mine.md").write_text(EXAMPLE.replace(old, new), "utf-8")
    assert main(["app", "--lesson", str(tmp_path / "mine.md")]) == 2
    message = capsys.readouterr().err.splitlines()[0]
    assert message.startswith(f"klsf: mine.md: Line {line}: ")
    assert cause.search(message)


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
