"""Writes exercises as Cloze questions in Moodle's XML format. They hold no student's name."""

from base64 import b64encode
from collections.abc import Iterable
from html import escape
from itertools import combinations
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from klsf_core.exercises.exercise import Exercise
from klsf_core.exercises.graphs import LETTERS
from klsf_core.exercises.questions import INTRODUCTION, TIP, Blank
from klsf_core.figures.exercise import SIZE, exercise_svg, in_words
from klsf_core.reports.exercises.wording import question_html, solution_html

CATEGORY = "Greedy and VNS by hand"

_PICTURE = "graph.svg"


def moodle_xml(exercises: Iterable[Exercise]) -> bytes:
    """Return one category, with one question for each exercise."""
    quiz = Element("quiz")
    _text(SubElement(quiz, "question", type="category"), "category", f"$course$/top/{CATEGORY}")
    for number, exercise in enumerate(exercises, 1):
        question = SubElement(quiz, "question", type="cloze")
        _text(question, "name", f"Exercise {number:03}")
        text = _text(question, "questiontext", _cloze(exercise), format="html")
        picture = SubElement(text, "file", name=_PICTURE, path="/", encoding="base64")
        picture.text = b64encode(exercise_svg(exercise.instance).encode()).decode()
        solution = "".join(solution_html(*each) for each in exercise.steps)
        _text(question, "generalfeedback", solution, format="html")
    indent(quiz)
    return bytes(tostring(quiz, "utf-8", xml_declaration=True))


def _text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    element = SubElement(parent, tag, attributes)
    SubElement(element, "text").text = text
    return element


def _cloze(exercise: Exercise) -> str:
    picture = (
        f'<img src="@@PLUGINFILE@@/{_PICTURE}" alt="{escape(in_words(exercise.instance))}" '
        f'width="{SIZE[0]}" height="{SIZE[1]}" class="img-fluid" style="background:#fff">'
    )
    questions = "".join(
        question_html(number, question, _gap)
        for number, question in enumerate(exercise.questions, 1)
    )
    return f"<p>{INTRODUCTION} {TIP}</p><p>{picture}</p>{questions}"


def _gap(blank: Blank) -> str:
    """Return the gap of one blank. All but numbers are menus, so spelling can't matter."""
    if blank.kind == "number":
        return f"{{{blank.marks}:NUMERICAL:={blank.answer}}}"
    values = ["yes", "no"]
    if blank.kind != "yes or no":
        values = ["".join(each) for each in combinations(LETTERS, len(blank.answer))]
    # A set has no braces here, because they would end the gap.
    options = (
        ("=" if each == blank.answer else "") + blank.shown(each).strip("{}") for each in values
    )
    return f"{{{blank.marks}:MULTICHOICE:{'~'.join(options)}}}"
