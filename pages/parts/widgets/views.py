"""Puts charts, forests and the player on a page, updating them in place."""

import json
from pathlib import Path
from typing import Any, NamedTuple

import streamlit as st
from streamlit.components.v1 import declare_component

from klsf_core.figures.assets import LIBRARIES, STYLES, WEB
from klsf_core.figures.style import Figure


class Height(NamedTuple):
    """A share of the window's room from where the view starts. Lengths are in rem."""

    least: float = 18
    share: float = 1
    below: float = 1  # left for what follows


@st.cache_resource(show_spinner=False)
def _component() -> tuple[Any, dict[str, dict[str, str]]]:
    # Declaring a folder as a component is Streamlit's way to serve its files.
    folders = {WEB, *(library.script.parent for library in LIBRARIES.values())}
    served = {folder: declare_component(folder.name, path=folder).name for folder in folders}

    def address(path: Path) -> str:
        return f"component/{served[path.parent]}/{path.name}"

    addresses = {
        kind: {
            "styles": address(STYLES),
            "module": address(WEB / f"{kind}.js"),
            "library": address(library.script),
            "global": library.global_name,
        }
        for kind, library in LIBRARIES.items()
    }
    mount = st.components.v2.component(
        "klsf_view",
        html='<div class="klsf-view"></div>',
        js=Path(__file__).with_suffix(".js").read_text("utf-8"),
        isolate_styles=False,
    )
    return mount, addresses


def show(kind: str, view: str, key: str, height: Height) -> None:
    """`view` is JSON, so that a caller can cache a large one ready-made."""
    mount, addresses = _component()
    data = {"view": view, "height": height._asdict(), "files": addresses[kind]}
    mount(key=key, data=data)


def chart(figure: Figure, key: str, height: Height) -> None:
    show("chart", json.dumps(figure), key, height)


def preload_charts() -> None:
    """Plotly takes a while to load, so a page with no chart can do it ahead of need."""
    show("chart", "", "preload", Height(least=0, share=0))
