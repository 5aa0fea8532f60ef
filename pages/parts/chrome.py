"""The frame around every page. It imports no solver, so that it can show at once."""

from pathlib import Path

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

PAGES = {
    "Home": ("app.py", "home"),
    "Instance": ("pages/Instance.py", "hub"),
    "Run": ("pages/Run.py", "play_circle"),
    "Learn": ("pages/Learn.py", "school"),
    "Compare": ("pages/Compare.py", "sprint"),
    "Experiments": ("pages/Experiments.py", "science"),
}
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32" stroke-width="6" '
    'stroke-linecap="round"><path d="M16 28V17L6 5" fill="none" stroke="#1845fb"/>'
    '<path d="M16 17L26 5" stroke="#ff5e02"/></svg>'
)


def top_bar(page: str) -> DeltaGenerator:
    """Draws the navigation, and returns the bar for the page to add to."""
    st.set_page_config(page_title=f"{page} · klsf", page_icon=_ICON, layout="wide")
    st.html(Path(__file__).with_suffix(".css"))
    bar = st.container(
        key="top-bar", horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False
    )
    for title, (path, icon) in PAGES.items():
        bar.page_link(path, label=title, icon=f":material/{icon}:")
    return bar
