"""The frame around every page. It imports no solver, so that it can show at once."""

from pathlib import Path

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from klsf_core.figures.assets import module_path
from pages.parts.state.routes import PAGES

_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32" stroke-width="6" '
    'stroke-linecap="round"><path d="M16 28V17L6 5" fill="none" stroke="#0f61ba"/>'
    '<path d="M16 17L26 5" stroke="#f5851f"/></svg>'
)


def top_bar(page: str) -> DeltaGenerator:
    """Draw the links to the pages, and return the bar for the page to add to."""
    st.set_page_config(page_title=f"{page} · klsf", page_icon=_ICON, layout="wide")
    st.html(Path(__file__).with_suffix(".css"))
    st.html(Path(__file__).with_name("small.css"))
    st.html(Path(__file__).with_name("present.css"))
    names = "history.js", "clicker.js", "focus.js", "menus.js", "present.js"
    own = map(Path(__file__).with_name, names)
    scripts = (*own, module_path("terms.js"))
    st.container(key="unseen").html(
        "".join(f'<script type="module">{each.read_text("utf-8")}</script>' for each in scripts),
        unsafe_allow_javascript=True,
    )
    bar = st.container(
        key="top-bar", horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False
    )
    with bar, st.container(key="pages", horizontal=True, gap="xsmall", wrap=False, width="content"):
        for name, each in PAGES.items():
            if each.is_in_top_bar:
                page_link(name, name)
    return bar


def page_link(page: str, text: str, /, **query: str) -> None:
    """Show a link to one of the pages, with its icon."""
    path, icon, _ = PAGES[page]
    st.page_link(path, label=text, icon=f":material/{icon}:", query_params=query or None)
