"""Text in which each glossary term shows its meaning. web/common/terms.js does the showing."""

import re
from html import escape

import streamlit as st

from klsf_core.glossary import PATTERN, TERMS, term_of


def meaning(name: str) -> str:
    """A term's meaning, for a widget's `help`."""
    return TERMS[name].meaning


def _marked(markup: str) -> str:
    """Mark the first mention of each term. `markup` is Markdown, or HTML that has no tags."""
    seen = set()

    def mark(match: re.Match[str]) -> str:
        if (term := term_of(match)) in seen:
            return match[0]
        seen.add(term)
        return f'<span tabindex="0" data-meaning="{escape(term.meaning)}">{match[0]}</span>'

    return PATTERN.sub(mark, markup)


def marked_html(text: str) -> str:
    """Plain text as HTML, with its terms marked."""
    return _marked(escape(text))


def caption(markdown: str) -> None:
    """Like `st.caption`. Users' text in it must have gone through `plain`."""
    st.caption(_marked(markdown), unsafe_allow_html=True)


def paragraph(markdown: str) -> None:
    """Like `st.markdown`. Users' text in it must have gone through `plain`."""
    st.markdown(_marked(markdown), unsafe_allow_html=True)


def notice(markdown: str, icon: str | None = None) -> None:
    """Like `st.info`, which can't hold marked terms. It takes one paragraph."""
    text = _marked(markdown) if icon is None else f"{icon} {_marked(markdown)}"
    st.markdown(f'<span class="klsf-notice" role="status">{text}</span>', unsafe_allow_html=True)
