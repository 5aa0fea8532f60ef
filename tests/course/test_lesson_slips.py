"""A slip in a teacher's lesson is read as it was meant, or gets a warning that names its line."""

import pytest
from streamlit.testing.v1 import AppTest

from klsf_core.cli import main
from klsf_core.course.course import lessons
from klsf_core.course.lesson_check import check_lesson, lesson_warnings
from klsf_core.course.lesson_file import read_lesson
from klsf_core.paths import LESSON_VARIABLE
from tests.support import ROOT, naming

LESSON = """# Mine
## First
http://localhost:8501/Learn?example=trap&step=2&hide=1&stage=rings
Look.
**Question.** Which?
**Answer.** Bait.
"""


@pytest.fixture
def written(tmp_path):
    def write(old="", new=""):
        assert old in LESSON
        (tmp_path / "mine.md").write_text(LESSON.replace(old, new), "utf-8")
        return tmp_path / "mine.md"

    return write


@pytest.mark.parametrize(
    ("old", "new"),
    [
        *(
            ("**Answer.**", gap + label)
            for gap in ("", "\n")
            for label in (
                "**Answer**",
                "**Anwser.**",
                "**Respuesta.**",
                "__Answer:__",
                "**Answer 1**:",
                "- **Answer.**",
                "Respuesta:",
            )
        ),
        ("\n**Answer.**", " **Answer.**"),
        ("**Question.**", "**Pregunta.**"),
        ("**Question.**", "**Qestion**"),
        ("stage=rings", "stage=ring"),
        ("hide=1", "hide=yes"),
        ("hide=1", "hide=True&run=0&predict=no"),
        ("/Learn?", "/Learn/?"),
    ],
)
def test_a_slip_is_read_as_it_was_meant(written, old, new):
    meant = read_lesson(written())
    assert (meant.parts[0].question, meant.parts[0].answer) == ("Which?", "Bait.")
    assert read_lesson(path := written(old, new)) == meant
    assert lesson_warnings(path) == []


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("**Answer.**", "**Antwort.**", 6, naming("'Antwort'", "not", "label")),
        ("**Answer.**", "A:", 6, naming("'A'", "not", "label")),
        ("**Answer.**", "Answers:", 6, naming("'Answers'", "not", "label")),
        (" Which?", "", 5, naming("question", "empty")),
        (" Bait.", "", 6, naming("answer", "empty")),
        ("step=2", "step=5&last-step=3", 3, naming("last-step", 3, "starts", 5)),
        ("step=2", "saved-race=abc", 3, naming("race", "no longer saved")),
        ("step=2", f"study={'a' * 32}", 3, naming("study", "not saved")),
        ("step=2", "step=2&step=3", 3, naming("'step'", "two values")),
        ("hide=1", "hide", 3, naming("'hide'", "no value")),
        ("hide=1", "hide=all", 3, naming("hide", 1, 0, "'all'")),
        ("stage=rings", "stage=map", 3, naming("stage", "rings", "'map'")),
        ("/Learn?", "/Run?", 3, naming("stage", "player")),
        ("step=2", "answer-k=x", 3, naming("answer's page")),
        ("/Learn?", "/Lern/?", 3, naming("no page", "'Lern'")),
        # Files like these have always opened, so a guess at their labels must not refuse them.
        ("Look.", "**Pregunta.** ¿Cuál?", 4, naming("'Pregunta'", "not", "label")),
        ("**Question.** Which?\n**Answer.**", "**Answer**", 5, naming("'Answer'", "not", "label")),
    ],
)
def test_any_other_slip_opens_with_a_warning(written, old, new, line, cause):
    check_lesson(path := written(old, new))
    warnings = lesson_warnings(path)
    assert warnings[0].startswith(f"Line {line}: ")
    assert cause.search(warnings[0])
    assert "Bait" not in " ".join(warnings)  # students can see the Home page too


@pytest.mark.parametrize("text", ["Note: look.", "Solution: a set.", "Think. Answer: aloud."])
def test_common_text_is_not_taken_for_a_label(written, text):
    path = written("Look.", text)
    assert (read_lesson(path).parts[0].text, lesson_warnings(path)) == (text, [])


def test_a_base_path_still_leads_home(written):
    path = written("/Learn?example=trap&step=2&hide=1&stage=rings", "/tools/klsf/?example=trap")
    assert (read_lesson(path).parts[0].page, lesson_warnings(path)) == ("Home", [])


def test_the_command_and_the_home_page_both_warn(written, capsys, monkeypatch, request):
    path = written(" Which?", "")
    monkeypatch.setenv(LESSON_VARIABLE, str(path))
    main(["app", "--lesson", str(path), "--port", "0"])  # the port stops it before it serves
    warning = naming("Line 5", "question", "empty")
    first_line = capsys.readouterr().err.splitlines()[0]
    assert first_line.startswith("klsf: mine.md: Line 5: ")
    assert warning.search(first_line)

    lessons.cache_clear()
    request.addfinalizer(lessons.cache_clear)
    (box,) = AppTest.from_file(ROOT / "app.py", default_timeout=60).run().expander
    assert box.label.endswith("has 1 warning")
    assert warning.search(box.markdown[0].value)
