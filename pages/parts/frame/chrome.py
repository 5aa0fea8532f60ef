"""The frame around every page. It imports no solver, so that it can show at once."""

import os
import re
from pathlib import Path

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from klsf_core.figures.assets import module_path
from klsf_core.paths import HOSTS_VARIABLE
from pages.parts.state.routes import PAGES

_PRIVATE = Path(__file__).parents[1] / "streamlit_private"
_OLDEST_STREAMLIT = [1, 68]
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32" stroke-width="6" '
    'stroke-linecap="round"><path d="M16 28V17L6 5" fill="none" stroke="#0f61ba"/>'
    '<path d="M16 17L26 5" stroke="#f5851f"/></svg>'
)


def top_bar(page: str) -> DeltaGenerator:
    """Draw the links to the pages, and return the bar for the page to add to."""
    st.set_page_config(page_title=f"{page} · klsf", page_icon=_ICON, layout="wide")
    _stop_if_unsafe_or_too_old()
    for name in ("chrome.css", "small.css", "present.css"):
        st.html(_PRIVATE / name)
    scripts = (
        *(_PRIVATE / name for name in ("history.js", "menus.js", "present.js")),
        *map(Path(__file__).with_name, ("clicker.js", "focus.js")),
        module_path("terms.js"),
    )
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


def _stop_if_unsafe_or_too_old() -> None:
    version = st.__version__
    if HOSTS_VARIABLE in os.environ:
        cause = f"With Streamlit {version}, klsf can't check the host names of requests."
    elif list(map(int, re.findall(r"\d+", version)[:2])) < _OLDEST_STREAMLIT:
        cause = f"Streamlit {version} is too old for klsf."
    else:
        return
    st.error(f"{cause} Start klsf with `./start`, which installs a version that fits.")
    st.stop()


def page_link(page: str, text: str, /, **query: str) -> None:
    """Show a link to one of the pages, with its icon."""
    path, icon, _ = PAGES[page]
    st.page_link(path, label=text, icon=f":material/{icon}:", query_params=query or None)
