"""Finds the labels Question and Answer in a lesson, however a teacher has written them."""

import re
from difflib import get_close_matches
from typing import NamedTuple

_KINDS = {
    "question": "question",
    "pregunta": "question",
    "answer": "answer",
    "respuesta": "answer",
}
_EXACT = re.compile(r"\**(Question|Answer)\**[.:]\**\s*(.*)", re.IGNORECASE)
_LIST_MARK = r"(?:[->+*]\s+)?"
_WORD = r"(?P<word>[^\W\d_]{1,20})(?: \d+)?"
_BOLD = re.compile(rf"{_LIST_MARK}(?P<mark>\*{{1,3}}|__?){_WORD} ?[.:]? ?(?P=mark)(?: ?[.:])?\s*")
_WITH_COLON = re.compile(rf"{_LIST_MARK}(?![a-z]){_WORD} ?:(?:\s+|$)")
_SENTENCE_END = re.compile(r"(?<=[?.!])\s+")


class Labelled(NamedTuple):
    kind: str  # "question" or "answer"
    text: str


def exact_label(line: str) -> Labelled | None:
    """Return the line's question or answer, if its label is written as the manual says."""
    found = _EXACT.fullmatch(line)
    return Labelled(found[1].lower(), found[2]) if found else None


def any_label(line: str, is_after_question: bool) -> Labelled | None:
    """Like `exact_label`, but the label may be misspelt, in Spanish, or have other marks."""
    found = _BOLD.match(line) or _WITH_COLON.match(line)
    kind = _kind_of(found["word"]) if found else None
    # Before the question, a line such as "**Answer** in pairs" is only text.
    if found and kind and (kind == "question" or is_after_question):
        return Labelled(kind, line[found.end() :])
    return exact_label(line)


def split_at_answer(text: str) -> tuple[str, str] | None:
    """Return the question and the answer, if an answer's label follows a sentence of the text."""
    for gap in _SENTENCE_END.finditer(text):
        found = _BOLD.match(text, gap.end()) or _WITH_COLON.match(text, gap.end())
        if found and _kind_of(found["word"]) == "answer":
            return text[: gap.start()], text[found.end() :]
    return None


def other_label(line: str, is_in_question: bool) -> str | None:
    """Return the line's first word, if it looks like a label.

    Outside a question, a word with a colon is common text, so only a bold word counts.
    """
    found = _BOLD.match(line) or (_WITH_COLON.match(line) if is_in_question else None)
    return found["word"] if found else None


def _kind_of(word: str) -> str | None:
    word = word.lower()
    for known in get_close_matches(word, _KINDS, 1, 0.8):
        # A longer word is not a slip: "Answers:" may start a list to choose from.
        if word == known or not word.startswith(known):
            return _KINDS[known]
    return None
