"""The ways to get an instance: an example, the generator, a file, a table or a drawing."""

from collections.abc import Callable
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from klsf_core.scenarios.examples import EXAMPLES, example
from klsf_core.scenarios.scenario import DRAWN, Origin
from pages.parts.instance.edge_table import edit_table
from pages.parts.instance.editor import editor_form
from pages.parts.instance.generator import generator_form
from pages.parts.instance.uploads import Upload, read, refused_upload, show_reading, upload_graph
from pages.parts.state.instance_view import DRAW, MAP
from pages.parts.state.session import Session
from pages.parts.widgets.switching import switch_to
from pages.parts.widgets.terms import caption
from pages.parts.widgets.text import showing_errors

# The values of `Origin.source`. They are saved with graphs, so they must not change.
EXAMPLE, GENERATE, UPLOAD, TABLE = "Example", "Generate", "Upload", "Table"
_MOST_EDITED_EDGES = 5000


def choose_source(session: Session, questions: DeltaGenerator) -> tuple[str, bool]:
    """Draw the tabs and the form of the chosen source.

    Return the source's name, and whether its input was refused.
    """
    ways: dict[str, Callable[[Session], None]] = {
        EXAMPLE: _example,
        GENERATE: generator_form,
        UPLOAD: partial(upload_graph, questions=questions),
        TABLE: partial(_table, questions=questions),
        DRAWN: editor_form,
    }
    way = _choose_tab(session, list(ways))
    with showing_errors():
        ways[way](session)
        has_reader = way in (UPLOAD, TABLE)
        return way, has_reader and bool(refused_upload(session, is_pasted=way == TABLE))
    return way, True


def _choose_tab(session: Session, ways: list[str]) -> str:
    """Draw the tabs, and keep them and the page's view in step."""
    view, origin = session.instance_view, session.scenario.origin
    if view.is_from_link:
        st.session_state["source"] = {MAP: GENERATE, DRAW: DRAWN}.get(
            view.name or "", origin.source
        )
    st.session_state.setdefault("source", origin.source)
    way = st.segmented_control(
        "Source", ways, required=True, key="source", label_visibility="collapsed", width="stretch"
    )
    assert way
    if way == DRAWN and view.name != DRAW:
        view.name, view.is_blank = DRAW, origin.is_default
    elif way != DRAWN and (way, view.name) != (GENERATE, MAP):
        view.name = None
    return way


def _example(session: Session) -> None:
    names, current = list(EXAMPLES), session.scenario.origin.link.get("example")
    name = st.radio(
        "Bundled example",
        names,
        names.index(current) if current else None,
        lambda each: EXAMPLES[each].title,
        key=session.key("example"),
    )
    if name and name != current:
        switch_to(session, example(name), Origin.bundled(name))
    if name:
        caption(EXAMPLES[name].about)


def _table(session: Session, questions: DeltaGenerator) -> None:
    instance = session.scenario.instance
    origin = Origin.typed()
    with st.form("paste", border=False):
        pasted = st.text_area(
            "Paste rows of: vertex, vertex, label", placeholder="A, B, Bus\nB, C, Tram", height=100
        )
        is_used = session.scenario.origin.source == origin.source
        if st.form_submit_button("Use pasted rows", type="secondary" if is_used else "primary"):
            read(
                session,
                Upload("Pasted table", f"{pasted}\n".encode(errors="replace"), is_pasted=True),
            )
    show_reading(session, questions, is_pasted=True)
    if instance.m > _MOST_EDITED_EDGES:
        caption(f"Graphs of up to {_MOST_EDITED_EDGES:,} edges can also be edited here.")
        return
    if edited := edit_table(session, instance):
        switch_to(session, edited, origin, session.scenario.k)
