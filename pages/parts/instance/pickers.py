"""Asks how to read a file that can be read in several ways."""

from html import escape
from typing import Any

import streamlit as st

from klsf_core.formats.choices import TableChoices
from pages.parts.widgets.text import html_table

_PREVIEW_COLUMNS, _PREVIEW_LETTERS = 30, 40
_ROLES = ("One end", "The other end", "Label")


def pick(choices: TableChoices | list[str], earlier: dict[str, Any]) -> dict[str, Any] | None:
    """Ask which columns or attribute to use. Return the answer, or None until there is one.

    The answer holds keyword arguments for `parse_instances`. The form starts from the `earlier`
    answer, or else from the reader's guess.
    """
    if isinstance(choices, TableChoices):
        return _pick_columns(choices._replace(**earlier))
    if len(choices) > 1:
        return _pick_label(choices, earlier.get("label"))
    return None


def _pick_columns(choices: TableChoices) -> dict[str, Any] | None:
    rows = [cells[: max(_PREVIEW_COLUMNS, *choices.columns)] for cells in choices.rows]
    columns, header, width = choices.columns, choices.header, max(map(len, rows))
    top = rows[0] + [""] * (width - len(rows[0]))
    titles = {number: f"{number}: {cell}" for number, cell in enumerate(top, 1)}
    with st.form("columns"):
        preview = ([escape(cell[:_PREVIEW_LETTERS]) for cell in cells] for cells in rows)
        html_table([f"column {number}" for number in titles], preview, kind="plain")
        with st.container(horizontal=True, vertical_alignment="bottom"):
            chosen = tuple(
                st.selectbox(role, titles, min(usual, len(titles)) - 1, titles.__getitem__)
                for role, usual in zip(_ROLES, columns, strict=True)
            )
            header = st.checkbox("It has a header row", header)
            is_answered = st.form_submit_button("Use these columns", type="primary")
    return {"columns": chosen, "header": header} if is_answered else None


def _pick_label(attributes: list[str], earlier: str | None) -> dict[str, Any] | None:
    with st.form("label", border=False):
        first = attributes.index(earlier) if earlier in attributes else 0
        label = st.selectbox("Which edge attribute is the label?", attributes, first)
        is_answered = st.form_submit_button("Use this attribute", type="primary")
    return {"label": label} if is_answered else None
