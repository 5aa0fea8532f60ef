"""The Instance page: where a graph comes from on the left, and the graph on the right."""

from contextlib import suppress

import streamlit as st

from klsf_core.errors import InputError
from klsf_core.formats.writing import FORMATS
from klsf_core.problem.instance import Instance
from pages.parts.instance.generator import load_form
from pages.parts.instance.overview import show_overview
from pages.parts.instance.sources import EXAMPLE, GENERATE, choose_source
from pages.parts.state.session import Session
from pages.parts.widgets.downloads import instance_download
from pages.parts.widgets.terms import caption


def instance_page(session: Session) -> None:
    """Draw the form that chooses a graph, and the overview of that graph."""
    left, right = st.container(key="picture-first").columns([1, 2.9], gap="medium")
    questions = right.container()
    with left, st.container(key="source-form"):
        way, is_refused = choose_source(session, questions)
        with st.container(horizontal=True):
            # Until a file or a table has been read, the page still holds the earlier graph.
            is_ready = way in (EXAMPLE, GENERATE, session.scenario.origin.source)
            is_ready = is_ready and not is_refused
            is_asked = st.button(
                "Solve it", icon=":material/arrow_forward:", type="primary", disabled=not is_ready
            )
            if not is_refused:
                _offer_download(session.scenario.instance)
        if is_asked:
            _solve(session, way)
    with right:
        if is_refused:
            caption("No new graph was loaded. You still have the one named in the top bar.")
        else:
            show_overview(session)


def _solve(session: Session, way: str) -> None:
    with suppress(InputError):  # the form has already said what is wrong
        if way == GENERATE:
            load_form(session)
        session.go_and_run()


def _offer_download(instance: Instance) -> None:
    popover = st.popover("Save", icon=":material/download:", key="save", on_change="rerun")
    if popover.open:
        with popover:
            format = st.radio("Format", list(FORMATS), format_func=lambda name: FORMATS[name].title)
            instance_download(instance, format, "Download", "instance")
