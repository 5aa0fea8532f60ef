"""Puts charts, forests and the player on a page, updating them in place."""

import json
from collections.abc import Callable
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import streamlit as st

from klsf_core.figures.assets import LIBRARIES, SERVED_FILES, STYLES, VIEWS, module_path
from klsf_core.figures.standalone import page_around_view
from klsf_core.figures.style import Figure, titled
from pages.parts.streamlit_private.calls import served_address

if TYPE_CHECKING:
    from pages.parts.state.session import Session


class Height(NamedTuple):
    """How tall a view is: a share of the room left below its top edge. Lengths are in rem."""

    least: float = 18
    share: float = 1
    below: float = 1  # left for what follows


@st.cache_resource(show_spinner=False)
def _component() -> tuple[Any, dict[str, dict[str, str]]]:
    folders = {each.folder_name: each.folder for each in SERVED_FILES.values()}
    served = {name: served_address(name, folder) for name, folder in folders.items()}

    def address(path: Path) -> str:
        return f"{served[SERVED_FILES[path].folder_name]}/{SERVED_FILES[path].name}"

    addresses = {
        kind: {"styles": address(STYLES), "module": address(module_path(f"{kind}.js"))}
        for kind in VIEWS
    }
    for kind, library in LIBRARIES.items():
        addresses[kind] |= {"library": address(library.script), "global": library.global_name}
    mount = st.components.v2.component(
        "klsf_view",
        html='<div class="klsf-view"></div>',
        js=Path(__file__).with_suffix(".js").read_text("utf-8"),
        isolate_styles=False,
    )
    return mount, addresses


def show(kind: str, view: str, key: str, height: Height, **callbacks: Callable[[], None]) -> Any:
    """Show a view of this kind. `view` is its data as JSON, so that a caller can cache that."""
    mount, addresses = _component()
    data = {"view": view, "height": height._asdict(), "files": addresses[kind]}
    return mount(key=key, data=data, **callbacks)


def play(kind: str, view: str, session: "Session", height: Height) -> None:
    """Like `show`, for a view with a player. It starts at the step that the address named."""
    start = asdict(session.player_start) | {"part": str(session.classroom.lesson_place or "")}
    # The view is large, so its JSON is not parsed again.
    show(kind, f'{{"start": {json.dumps(start)}, {view.removeprefix("{")}', kind, height)


def show_and_listen(kind: str, view: str, key: str, height: Height) -> Any:
    """Like `show`. Return what the visitor has just picked in the view, or None."""
    return show(kind, view, key, height, on_pick_change=lambda: None).pick


def show_and_ask(
    kind: str, view: str, key: str, height: Height, hear: Callable[[Any], None] = lambda _: None
) -> Any:
    """Like `show`. Return what the view has last told the server, or None.

    A pick is returned only once, but this value stays, so a click at the same moment can't lose it.
    `hear` gets each new value before anything is drawn.
    """

    def take() -> None:
        hear(st.session_state.get(key, {}).get("told"))

    return show(kind, view, key, height, on_told_change=take).get("told")


def chart(figure: Figure, key: str, height: Height, title: str = "") -> None:
    """Show a chart. `title` is plain text, and appears only in its saved PNG and SVG files.

    The title should name the instance and k, or the study.
    """
    show("chart", json.dumps(titled(figure, title)), key, height)


def forest_download(forest: dict[str, Any], title: str) -> None:
    """Draw a button that saves a forest as an HTML page, laid out as it is on the screen."""
    before, after = page_around_view("forest", title)
    page = json.dumps({"before": before, "forest": forest, "after": after})
    with st.container(width="content"):
        show("save-forest", page, "save-forest", Height(least=0, share=0))


def preload(kind: str) -> None:
    """Load a view's scripts without drawing, so that it appears sooner when it is needed."""
    show(kind, "", f"preload-{kind}", Height(least=0, share=0))
