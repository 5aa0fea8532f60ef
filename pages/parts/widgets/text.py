"""Shows text and tables. Users' text goes through here, so that it is never read as markup."""

import re
from collections.abc import Iterable, Sequence
from html import escape

import streamlit as st

from klsf_core.errors import InputError
from klsf_core.figures.palette import in_either_theme
from pages.parts.widgets.terms import marked_html

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit makes arrows, emoji and links of these even when they are escaped.
_REWRITTEN = re.compile(r"-(?=[->])|[<>~](?=[-=])|:(?=\S)|@|(?<=www)\.", re.IGNORECASE)


def plain(text: object) -> str:
    """Return Markdown that shows exactly this text."""
    parted = _REWRITTEN.sub("\\g<0>\u2060", " ".join(str(text).split()))
    return _PUNCTUATION.sub(r"\\\g<0>", parted)


def show_error(message: object) -> None:
    st.error(plain(message), icon=":material/error:")


# It is a class, so that mypy knows that the lines after the block can run.
class showing_errors:
    """Show the message of any bad input in the block, and go on with the rest of the page."""

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> bool:
        if isinstance(error, InputError):
            show_error(error)
        return isinstance(error, InputError)


def facts(figures: Iterable[tuple[str, object]], sentence: str = "") -> None:
    """Show a row of large figures, each above its name, and a sentence beside them."""
    cells = "".join(
        f'<div data-fact="{escape(name)}"><b>{escape(str(value))}</b>'
        f"<small>{marked_html(name)}</small></div>"
        for name, value in figures
    )
    st.html(f'<div class="klsf-facts">{cells}<p>{marked_html(sentence)}</p></div>')


def dot(shade: str, name: object, dark_shade: str = "") -> str:
    """Return HTML for a name with a short line of its colour before it."""
    colour = in_either_theme(shade, dark_shade)
    return f'<i class="klsf-dot" style="background:{colour}"></i>{escape(str(name))}'


def html_table(
    titles: Sequence[str], rows: Iterable[Sequence[str]], kind: str = "named", height: str = "none"
) -> None:
    """Show a table. The cells are HTML that the caller has escaped. chrome.css styles `kind`."""
    head = "".join(f"<th>{marked_html(title)}</th>" for title in titles)
    body = "".join(f"<tr>{''.join(f'<td>{cell}</td>' for cell in row)}</tr>" for row in rows)
    st.html(
        f'<div class="klsf-table klsf-{kind}" style="--height:{height}">'
        f"<table><tr>{head}</tr>{body}</table></div>"
    )
