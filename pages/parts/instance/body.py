"""The Instance page: where a graph comes from on the left, and the graph on the right."""

from contextlib import suppress
from dataclasses import replace

import streamlit as st

from klsf_core.errors import InputError
from klsf_core.formats.writing import FORMATS
from klsf_core.scenarios.scenario import DRAWN, Scenario
from pages.parts.instance.difficulty_map import show_map
from pages.parts.instance.editor import show_editor
from pages.parts.instance.generator import form_size, load_form
from pages.parts.instance.overview import show_overview
from pages.parts.instance.sources import EXAMPLE, GENERATE, choose_source
from pages.parts.instance.undo import offer_undo
from pages.parts.state.instance_view import DRAW, MAP
from pages.parts.state.session import Session
from pages.parts.widgets.downloads import instance_download
from pages.parts.widgets.terms import caption


def instance_page(session: Session) -> None:
    """Draw the form that chooses a graph, and the overview of that graph."""
    view = session.instance_view
    left, right = st.container(key="picture-first").columns([1, 2.9], gap="medium")
    questions = right.container()
    with left, st.container(key="source-form"):
        way, is_refused = choose_source(session, questions)
        view.is_from_link = False
        has_graph = not (is_refused or (view.name == DRAW and view.is_blank))
        with st.container(horizontal=True):
            # Until a file or a table has been read, the page still holds the earlier graph.
            is_ready = has_graph and way in (
                EXAMPLE,
                GENERATE,
                DRAWN,
                session.scenario.origin.source,
            )
            is_asked = st.button(
                "Solve it", icon=":material/arrow_forward:", type="primary", disabled=not is_ready
            )
            if has_graph:
                _offer_download(session.scenario)
        offer_undo(session)
        if is_asked:
            _solve(session, way)
    if view.name != MAP or is_refused:
        view.stop()
    with right:
        if view.name == DRAW:
            show_editor(session)
        elif is_refused:
            caption("No new graph was loaded. You still have the one named in the top bar.")
        elif view.name == MAP:
            show_map(session, form_size(session))
        else:
            show_overview(session)


def _solve(session: Session, way: str) -> None:
    with suppress(InputError):  # the form has already said what is wrong
        if way == GENERATE:
            load_form(session)
        session.go_and_run()


def _offer_download(scenario: Scenario) -> None:
    instance = scenario.instance
    if scenario.origin.source == DRAWN:  # a drawing is made for its k
        instance = replace(instance, k=scenario.k)
    popover = st.popover("Save", icon=":material/download:", key="save", on_change="rerun")
    if popover.open:
        with popover:
            format = st.radio("Format", list(FORMATS), format_func=lambda name: FORMATS[name].title)
            instance_download(instance, format, "Download", "instance")
