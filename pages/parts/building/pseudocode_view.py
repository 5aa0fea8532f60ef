"""The pseudocode of a choice of parts, and the known method that it makes."""

from collections.abc import Mapping
from html import escape
from typing import Any

import streamlit as st

from klsf_core.algorithms import own_vns
from klsf_core.algorithms.vns.family import Variant
from klsf_core.algorithms.vns.methods import known_method
from klsf_core.algorithms.vns.parts.choice import Parts
from pages.parts.widgets.terms import marked_html


def show_listing(variant: Variant, values: Mapping[str, Any]) -> None:
    """Draw what the parts amount to, and under it the pseudocode."""
    usual, lines = own_vns.ALGORITHM.lines(), variant.lines(values)
    verdict, remark = _verdict(variant.parts)
    rows = "".join(
        f"<div>{escape(text)}</div>" if (key, text) in usual else f"<mark>{escape(text)}</mark>"
        for key, text in lines
    )
    if set(lines) - set(usual):
        remark += " The marked lines differ from BVNS."
    st.html(
        f'<div class="klsf-listing"><p role="status"><b>{escape(verdict)}</b>'
        f"<small>{marked_html(remark)}</small></p>{rows}</div>"
    )


def _verdict(parts: Parts) -> tuple[str, str]:
    """Return a sentence that names the method, and a remark on it."""
    if method := known_method(parts):
        return f"This is {method.title}.", f"See {method.source}."
    if parts.written:
        return "This is a method of your own.", "It uses a part from your plug-in."
    if parts.shake.changes_set:
        return "This is a mix of your own.", "It is none of the methods that klsf can name."
    if parts.descent.changes_set:
        return "This is plain local search.", "With no shake, it can get stuck near its first set."
    return "This does not search at all.", "With no shake and no descent, the set never changes."
