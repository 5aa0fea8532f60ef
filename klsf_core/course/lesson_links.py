"""Reads the link in a part of a lesson, which a teacher may have typed by hand."""

from difflib import get_close_matches
from typing import NamedTuple
from urllib.parse import parse_qsl, urlsplit

from klsf_core.errors import InputError, quoted
from klsf_core.words import listed

PAGE_NAMES = ("Home", "Instance", "Run", "Learn", "Compare", "Experiments", "Build")
ANSWER_PAGE_KEY = "answer-on-page"  # the page that shows the answer, if it is another one
_SWITCHES = ("hide", "predict", "run")
ON, OFF = ("1", "yes", "true", "on"), ("0", "no", "false", "off")


class Link(NamedTuple):
    page: str
    query: dict[str, str]
    warnings: list[str]


def read_link(text: str) -> Link:
    """Only the last part of the path and the query count, so a link may come from any server."""
    try:
        address = urlsplit(text)
    except ValueError:
        raise InputError(f"{quoted(text)} is not a link.") from None
    warnings: list[str] = []
    return Link(_page(address.path, warnings), _query(address.query, warnings), warnings)


def _page(path: str, warnings: list[str]) -> str:
    name = path.rstrip("/").rpartition("/")[2]
    if name in PAGE_NAMES:
        return name
    no_page = f"There is no page {quoted(name)}."
    if name and not path.endswith("/"):
        raise InputError(f"{no_page} The pages are {listed(PAGE_NAMES, 7)}.")
    # A slash ends the address of Home, also under a base path such as /tools/klsf/.
    for meant in get_close_matches(name.title(), PAGE_NAMES, 1, 0.8):
        warnings.append(f"{no_page} The link opens Home. Did you mean {meant}?")
    return "Home"


def _query(text: str, warnings: list[str]) -> dict[str, str]:
    query: dict[str, str] = {}
    for key, value in parse_qsl(text, keep_blank_values=True):
        if not value:
            warnings.append(f"{quoted(key)} has no value, so it is ignored.")
            continue
        if query.get(key, value) != value:
            warnings.append(f"{quoted(key)} has two values. The app uses {quoted(value)}.")
        query[key] = value
    if (page := query.get(ANSWER_PAGE_KEY, PAGE_NAMES[0])) not in PAGE_NAMES:
        raise InputError(f"{ANSWER_PAGE_KEY} must be a page, such as Compare, not {quoted(page)}.")
    for key in (each for each in _SWITCHES if each in query):
        if query[key].lower() in ON:
            query[key] = "1"
        elif query[key].lower() in OFF:
            del query[key]
        else:
            warnings.append(f"{key} must be 1 or 0, not {quoted(query[key])}.")
    if query.get("stage", "").lower() in ("ring", "rings"):
        query["stage"] = "rings"
    elif "stage" in query:
        warnings.append(f"stage must be rings, so {quoted(query['stage'])} is ignored.")
    return query
