"""The Instance page: where a graph comes from on the left, and the graph on the right."""

import streamlit as st

from klsf_core.formats.writing import FORMATS
from klsf_core.problem.instance import Instance
from pages.parts.instance.overview import show_overview
from pages.parts.instance.sources import choose_source
from pages.parts.state.session import Session
from pages.parts.widgets.downloads import instance_download


def instance_page(session: Session) -> None:
    left, right = st.columns([1, 2.9], gap="medium")
    questions = right.container()
    with left:
        is_settled = choose_source(session, questions)
        with st.container(horizontal=True):
            icon = ":material/arrow_forward:"
            if st.button("Solve it", icon=icon, type="primary" if is_settled else "secondary"):
                session.go_and_run()
            _offer_download(session.scenario.instance)
    with right:
        show_overview(session)


def _offer_download(instance: Instance) -> None:
    popover = st.popover("Save", icon=":material/download:", key="save", on_change="rerun")
    if popover.open:
        with popover:
            format = st.radio("Format", list(FORMATS), format_func=lambda name: FORMATS[name].title)
            instance_download(instance, format, "Download", "instance")
