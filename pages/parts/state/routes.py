"""The pages, in the order of the top bar, and how the server switches between them."""

from collections.abc import Mapping
from typing import NamedTuple

import streamlit as st

NEXT_PAGE_KEY = "next-page"  # history.js reads it, and keeps it out of the address bar


class Page(NamedTuple):
    """A page's script, and the name of its icon."""

    path: str
    icon: str
    is_in_top_bar: bool = True


PAGES = {
    "Home": Page("app.py", "home"),
    "Instance": Page("pages/Instance.py", "hub"),
    "Run": Page("pages/Run.py", "play_circle"),
    "Learn": Page("pages/Learn.py", "school"),
    "Compare": Page("pages/Compare.py", "sprint"),
    "Experiments": Page("pages/Experiments.py", "science"),
    "Build": Page("pages/Build.py", "construction", is_in_top_bar=False),
}


def switch_page(page: str, query: Mapping[str, str] | None = None) -> None:
    """Open a page, as a new step in the browser's history. With no query, the session stays."""
    st.switch_page(PAGES[page].path, query_params={**(query or {}), NEXT_PAGE_KEY: page})
