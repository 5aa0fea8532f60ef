"""Reads a lesson from its Markdown file. docs/teaching.md describes the format."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, NoReturn
from urllib.parse import parse_qsl, urlsplit

from klsf_core.errors import InputError, quoted
from klsf_core.formats.text import Text
from klsf_core.words import listed

PAGE_NAMES = ("Home", "Instance", "Run", "Learn", "Compare", "Experiments")
_MOST_BYTES = 2**20
_LINK = re.compile(r"\[[^\]]*\]\((\S+)\)")
_FIELD = re.compile(r"\**(Question|Answer)\**[.:]\**\s*(.*)", re.IGNORECASE)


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


class Lesson(NamedTuple):
    title: str
    about: str
    parts: tuple[Part, ...]


class _Block(NamedTuple):
    """A heading, a link or a paragraph, with the number of its first line."""

    line: int
    kind: str  # "lesson", "part", "link", "question", "answer" or "text"
    text: str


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
        return _lesson(_blocks(Text(data).read()))
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None


def _fail(line: int, cause: str) -> NoReturn:
    raise InputError(f"Line {line}: {cause}")


def _blocks(text: str) -> list[_Block]:
    blocks: list[_Block] = []
    is_in_paragraph = False
    for number, raw in enumerate(text.split("\n"), 1):
        line = raw.strip()
        if heading := re.fullmatch(r"(#+)\s+(.+)", line):
            blocks.append(_Block(number, "lesson" if heading[1] == "#" else "part", heading[2]))
        elif link := _LINK.fullmatch(line):
            blocks.append(_Block(number, "link", link[1]))
        elif re.fullmatch(r"https?://\S+", line):
            blocks.append(_Block(number, "link", line))
        elif field := _FIELD.fullmatch(line):
            blocks.append(_Block(number, field[1].lower(), field[2]))
        elif line and is_in_paragraph:
            blocks[-1] = blocks[-1]._replace(text=f"{blocks[-1].text} {line}".strip())
        elif line:
            blocks.append(_Block(number, "text", line))
        is_in_paragraph = bool(line) and blocks[-1].kind in ("text", "question", "answer")
    return blocks


def _lesson(blocks: list[_Block]) -> Lesson:
    if not blocks or blocks[0].kind != "lesson":
        _fail(blocks[0].line if blocks else 1, "A lesson starts with its title, as in: # My lesson")
    sections: list[list[_Block]] = [[]]
    for block in blocks[1:]:
        if block.kind == "lesson":
            _fail(block.line, "A file holds one lesson. The title of a part starts with ##.")
        if block.kind == "part":
            sections.append([])
        elif len(sections) == 1 and block.kind != "text":
            _fail(block.line, "This belongs in a part. Put a title above it, as in: ## First part")
        sections[-1].append(block)
    if len(sections) == 1:
        _fail(
            blocks[0].line, "The lesson has no part. Start one with a title, as in: ## First part"
        )
    about = " ".join(block.text for block in sections[0])
    return Lesson(blocks[0].text, about, tuple(map(_part, sections[1:])))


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
    page, query = _page_and_query(fields["link"])
    question, answer = (
        fields[name].text if name in fields else "" for name in ("question", "answer")
    )
    return Part(heading.text, page, query, " ".join(texts), question, answer, fields["link"].line)


def _page_and_query(link: _Block) -> tuple[str, dict[str, str]]:
    """Only the last part of the path and the query count, so a link may come from any server."""
    try:
        address = urlsplit(link.text)
    except ValueError:
        _fail(link.line, f"{quoted(link.text)} is not a link.")
    page = address.path.rpartition("/")[2] or "Home"
    if page not in PAGE_NAMES:
        _fail(link.line, f"There is no page {quoted(page)}. The pages are {listed(PAGE_NAMES)}.")
    return page, dict(parse_qsl(address.query))
