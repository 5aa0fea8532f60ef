"""Asks how to read a file that can be read in several ways."""

from collections.abc import Callable
from html import escape
from typing import Any

import streamlit as st

from klsf_core.formats.choices import TableChoices
from klsf_core.formats.tables.shapes.best_shape import SHAPES
from pages.parts.widgets.text import html_table

_PREVIEW_COLUMNS, _PREVIEW_LETTERS = 30, 40
_AS_WRITTEN = (
    "Otherwise klsf may take NA for a missing value, 102.0 for 102, and “Red, Blue” for two labels."
)

Ways = Callable[[str | None], TableChoices | list[str]]  # the choices for a sheet, or for the file


def pick(ways: Ways, earlier: dict[str, Any]) -> dict[str, Any] | None:
    """Ask how to read a file. Return the answer, or None until there is one.

    The answer holds keyword arguments for `parse_instances`. The form starts from the `earlier`
    answer, or else from the reader's guess.
    """
    choices = ways(earlier.get("sheet"))
    if isinstance(choices, TableChoices):
        return _pick_shape(ways, choices, earlier)
    if len(choices) > 1:
        return _pick_label(choices, earlier.get("label"))
    return None


def _pick_shape(
    ways: Ways, choices: TableChoices, earlier: dict[str, Any]
) -> dict[str, Any] | None:
    row, answer = st.container(horizontal=True), {}
    if len(choices.sheets) > 1:
        first = choices.sheets.index(choices.sheet or choices.sheets[0])
        answer["sheet"] = row.selectbox("Sheet", choices.sheets, first)
        other = ways(answer["sheet"])
        if not isinstance(other, TableChoices) or other.width < 2:
            st.caption("This sheet has no table.")
            return None
        earlier, choices = earlier if other.sheet == choices.sheet else {}, other
    usual = earlier.get("shape", next(iter(choices.guesses)))
    shape = row.selectbox(
        "Shape of the table", SHAPES, list(SHAPES).index(usual), lambda name: SHAPES[name].title
    )
    picked = _pick_columns(choices, shape, earlier if shape == usual else {})
    return answer | {"shape": shape} | picked if picked is not None else None


def _pick_columns(
    choices: TableChoices, name: str, earlier: dict[str, Any]
) -> dict[str, Any] | None:
    shape, guess, answer = SHAPES[name], choices.guesses[name], dict[str, Any]()
    top = choices.rows[0] + [""] * (choices.width - len(choices.rows[0]))
    titles = {number: f"{number}: {cell}" for number, cell in enumerate(top, 1)}
    columns = earlier.get("columns", guess.columns)
    with st.form("columns"):
        shown = min(max(_PREVIEW_COLUMNS, *columns, 0), choices.width)
        preview = (
            [escape(cell[:_PREVIEW_LETTERS]) for cell in row[:shown]] for row in choices.rows
        )
        html_table([f"column {number + 1}" for number in range(shown)], preview, kind="plain")
        if shape.roles:
            with st.container(horizontal=True):
                answer["columns"] = tuple(
                    _pick_column(role, titles, usual, is_optional=at == shape.optional_role)
                    for at, (role, usual) in enumerate(zip(shape.roles, columns, strict=True))
                )
        with st.container(horizontal=True, vertical_alignment="center"):
            if shape.roles:
                has_header = earlier.get("header", guess.header)
                answer["header"] = st.checkbox("It has a header row", has_header)
            if st.checkbox("Keep names as written", "as_written" in earlier, help=_AS_WRITTEN):
                answer["as_written"] = True
            action = "Use these columns" if shape.roles else "Use this shape"
            return answer if st.form_submit_button(action, type="primary") else None


def _pick_column(role: str, titles: dict[int, str], usual: int, is_optional: bool) -> int:
    options = titles | {0: "The order of the rows"} if is_optional else titles
    first = list(options).index(usual) if usual in options else len(titles) - 1
    return st.selectbox(role, options, first, options.__getitem__)


def _pick_label(attributes: list[str], earlier: str | None) -> dict[str, Any] | None:
    with st.form("label", border=False):
        first = attributes.index(earlier) if earlier in attributes else 0
        label = st.selectbox("Which edge attribute is the label?", attributes, first)
        is_answered = st.form_submit_button("Use this attribute", type="primary")
    return {"label": label} if is_answered else None
