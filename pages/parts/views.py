"""Puts charts, forests and the player on a page, updating them in place."""

import json
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component

from klsf_core.figures.assets import SCRIPTS, STYLES
from klsf_core.figures.style import Figure


@st.cache_resource(show_spinner=False)
def _component() -> tuple[Any, dict[str, list[str]]]:
    # Declaring a folder as a component is Streamlit's way to serve its files.
    folders = {path.parent for paths in SCRIPTS.values() for path in paths}
    served = {folder: declare_component(folder.name, path=folder).name for folder in folders}
    addresses = {
        kind: [f"component/{served[path.parent]}/{path.name}" for path in (STYLES, *paths)]
        for kind, paths in SCRIPTS.items()
    }
    mount = st.components.v2.component(
        "klsf_view",
        html='<div class="klsf-view"></div>',
        js=Path(__file__).with_suffix(".js").read_text("utf-8"),
        isolate_styles=False,
    )
    return mount, addresses


def filling(rem_above: float, share: float = 1) -> str:
    """A height that takes a share of what the window has left."""
    return f"max({share * 22:.1f}rem, (100vh - {rem_above}rem) * {share})"


def show(kind: str, view: str, key: str, height: str) -> None:
    """`view` is JSON, so that a caller can cache a large one ready-made."""
    mount, addresses = _component()
    mount(key=key, data={"kind": kind, "view": view, "height": height, "files": addresses[kind]})


def chart(figure: Figure, key: str, height: str) -> None:
    show("chart", json.dumps(figure), key, height)


def preload_charts() -> None:
    """Plotly takes a while to load, so a page with no chart can do it ahead of need."""
    show("chart", "", "preload", "0")
