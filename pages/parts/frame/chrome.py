"""The frame around every page. It imports no solver, so that it can show at once."""

from pathlib import Path

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from pages.parts.state.routes import PAGES

_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32" stroke-width="6" '
    'stroke-linecap="round"><path d="M16 28V17L6 5" fill="none" stroke="#0f61ba"/>'
    '<path d="M16 17L26 5" stroke="#f5851f"/></svg>'
)


def top_bar(page: str) -> DeltaGenerator:
    """Draws the navigation, and returns the bar for the page to add to."""
    st.set_page_config(page_title=f"{page} · klsf", page_icon=_ICON, layout="wide")
    st.html(Path(__file__).with_suffix(".css"))
    st.html(Path(__file__).with_name("small.css"))
    script = Path(__file__).with_name("history.js").read_text("utf-8")
    st.container(key="unseen").html(f"<script>{script}</script>", unsafe_allow_javascript=True)
    bar = st.container(
        key="top-bar", horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False
    )
    with bar, st.container(key="pages", horizontal=True, gap="xsmall", wrap=False, width="content"):
        for name in PAGES:
            page_link(name, name)
    return bar


def page_link(page: str, text: str, **query: str) -> None:
    path, icon = PAGES[page]
    st.page_link(path, label=text, icon=f":material/{icon}:", query_params=query or None)
