"""Asks how to read a file that can be read in several ways. Answers are the reader's keywords."""

from collections.abc import Sequence
from html import escape
from itertools import islice
from typing import Any

import streamlit as st

from klsf_core.formats.reading import table_rows
from pages.parts.widgets.text import html_table

_PREVIEW_ROWS, _PREVIEW_COLUMNS, _PREVIEW_LETTERS = 5, 30, 40
_ROLES = ("One end", "The other end", "Label")


def pick_columns(
    data: bytes, columns: Sequence[int] = (1, 2, 3), header: bool = True
) -> dict[str, Any] | None:
    rows = [cells[:_PREVIEW_COLUMNS] for _, cells in islice(table_rows(data), _PREVIEW_ROWS)]
    widest = max(rows, key=lambda cells: sum(map(bool, cells)))
    titles = {number: f"{number}: {cell}" for number, cell in enumerate(widest, 1)}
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


def pick_label(attributes: Sequence[str]) -> dict[str, Any] | None:
    with st.form("label", border=False):
        label = st.selectbox("The edge attribute that is the label", attributes)
        is_answered = st.form_submit_button("Use this attribute", type="primary")
    return {"label": label} if is_answered else None
