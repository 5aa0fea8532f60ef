"""Reads a lesson from its Markdown file. docs/teaching.md describes the format."""

import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple, NoReturn

from klsf_core.course.lesson_labels import any_label, exact_label, other_label, split_at_answer
from klsf_core.course.lesson_links import read_link
from klsf_core.errors import InputError, quoted
from klsf_core.formats.text import Text

_MOST_BYTES = 2**20
_LINK = re.compile(r"\[[^\]]*\]\((\S+)\)")


class Doubt(NamedTuple):
    """A likely mistake that does not stop a lesson from opening."""

    line: int
    cause: str


@dataclass(frozen=True)
class Part:
    """One step of a lesson: a page, what to look at there, and a question."""

    title: str
    page: str
    query: dict[str, str]  # the rest of its link
    text: str
    question: str
    answer: str
    link_line: int
    doubts: tuple[Doubt, ...]


class Lesson(NamedTuple):
    title: str
    about: str
    parts: tuple[Part, ...]


class _Block(NamedTuple):
    """A heading, a link or a paragraph, with the number of its first line."""

    line: int
    kind: str  # "lesson", "part", "link", "question", "answer" or "text"
    text: str
    doubts: tuple[Doubt, ...] = ()


def read_lesson(path: Path) -> Lesson:
    """Read a lesson file. A mistake in it raises an `InputError` that names the line."""
    try:
        with open(path, "rb") as file:
            data = file.read(_MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"The lesson {path.name} can't be read: {error.strerror}.") from None
    if len(data) > _MOST_BYTES:
        raise InputError(f"The lesson {path.name} is larger than the limit of 1 MB.")
    try:
        return _parse(Text(data).read())
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None


class _Mistake(InputError):
    def __init__(self, line: int, cause: str) -> None:
        super().__init__(f"Line {line}: {cause}")
        self.doubt = Doubt(line, cause)


def _fail(line: int, cause: str) -> NoReturn:
    raise _Mistake(line, cause)


def _parse(text: str) -> Lesson:
    lines = list(enumerate(map(str.strip, text.split("\n")), 1))
    blocks = _blocks(lines, guesses_labels=False)
    _check_outline(blocks)
    opening, *exact = _split(blocks)
    _, *guessed = _split(_blocks(lines, guesses_labels=True))
    about = " ".join(block.text for block in opening)
    return Lesson(blocks[0].text, about, tuple(map(_best_part, guessed, exact)))


def _blocks(lines: list[tuple[int, str]], guesses_labels: bool) -> list[_Block]:
    blocks: list[_Block] = []
    is_in_paragraph = False
    for number, line in lines:
        if heading := re.fullmatch(r"(#+)\s+(.+)", line):
            blocks.append(_Block(number, "lesson" if heading[1] == "#" else "part", heading[2]))
        elif link := _LINK.fullmatch(line):
            blocks.append(_Block(number, "link", link[1]))
        elif re.fullmatch(r"https?://\S+", line):
            blocks.append(_Block(number, "link", line))
        elif line:
            is_after_question = bool(blocks) and blocks[-1].kind == "question"
            field = any_label(line, is_after_question) if guesses_labels else exact_label(line)
            if field:
                blocks.append(_Block(number, *field))
            else:
                before = blocks.pop() if is_in_paragraph else _Block(number, "text", "")
                blocks.append(_continued(before, number, line))
        is_in_paragraph = bool(line) and blocks[-1].kind in ("text", "question", "answer")
    return _with_inline_answers(blocks) if guesses_labels else blocks


def _with_inline_answers(blocks: list[_Block]) -> list[_Block]:
    """Give its own block to an answer that stands on the same line as its question."""
    parted = []
    for block in blocks:
        if block.kind == "question" and (both := split_at_answer(block.text)):
            parted += [block._replace(text=both[0]), _Block(block.line, "answer", both[1])]
        else:
            parted.append(block)
    return parted


def _continued(block: _Block, number: int, line: str) -> _Block:
    """Return the paragraph with one more line."""
    doubts = block.doubts
    if block.kind != "answer" and (word := other_label(line, block.kind == "question")):
        cause = (
            f"{quoted(word)} is not read as a label, so students see this line at once. "
            "The labels are **Question.** and **Answer.**"
        )
        doubts += (Doubt(number, cause),)
    return block._replace(text=f"{block.text} {line}".strip(), doubts=doubts)


def _split(blocks: list[_Block]) -> list[list[_Block]]:
    """Return what comes before the first part, and then the blocks of each part."""
    sections: list[list[_Block]] = [[]]
    for block in blocks[1:]:
        if block.kind == "part":
            sections.append([])
        sections[-1].append(block)
    return sections


def _check_outline(blocks: list[_Block]) -> None:
    if not blocks or blocks[0].kind != "lesson":
        _fail(blocks[0].line if blocks else 1, "A lesson starts with its title, as in: # My lesson")
    has_part = False
    for block in blocks[1:]:
        if block.kind == "lesson":
            _fail(block.line, "A file holds one lesson. The title of a part starts with ##.")
        has_part = has_part or block.kind == "part"
        if not has_part and block.kind != "text":
            _fail(block.line, "This belongs in a part. Put a title above it, as in: ## First part")
    if not has_part:
        _fail(
            blocks[0].line, "The lesson has no part. Start one with a title, as in: ## First part"
        )


def _best_part(guessed: list[_Block], exact: list[_Block]) -> Part:
    """Read a part with its guessed labels. A part that is whole without them must still open."""
    try:
        return _part(guessed)
    except _Mistake as mistake:
        try:
            part = _part(exact)
        except _Mistake:
            raise mistake from None
        return replace(part, doubts=(mistake.doubt, *part.doubts))


def _part(blocks: list[_Block]) -> Part:
    heading, texts = blocks[0], []
    fields: dict[str, _Block] = {}
    for block in blocks[1:]:
        if block.kind in fields:
            _fail(
                block.line,
                f"This part already has its {block.kind}, on line {fields[block.kind].line}.",
            )
        if block.kind != "text":
            fields[block.kind] = block
        elif "question" in fields or "answer" in fields:
            # It may be more of the answer, which must not be shown too soon.
            _fail(block.line, "The question and the answer come last, each as one paragraph.")
        else:
            texts.append(block.text)
    if "link" not in fields:
        _fail(heading.line, "This part has no link. Copy one from the app, onto a line of its own.")
    if "answer" in fields and "question" not in fields:
        _fail(fields["answer"].line, "This answer has no question. Add a line: **Question.** …")
    link_line = fields["link"].line
    try:
        page, query, warnings = read_link(fields["link"].text)
    except InputError as error:
        _fail(link_line, str(error))
    doubts = [Doubt(link_line, each) for each in warnings]
    for block in blocks:
        doubts += block.doubts
        if not block.text:
            doubts.append(
                Doubt(block.line, f"This {block.kind} is empty. Write it after the label.")
            )
    question, answer = (
        fields[name].text if name in fields else "" for name in ("question", "answer")
    )
    text = " ".join(texts)
    return Part(heading.text, page, query, text, question, answer, link_line, tuple(doubts))
