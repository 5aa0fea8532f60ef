"""The button that brings back the graph which the visitor had before."""

import streamlit as st

from pages.parts.state.instance_view import MAP
from pages.parts.state.session import Session
from pages.parts.widgets.text import plain

_MOST_LETTERS = 28


def offer_undo(session: Session) -> None:
    """Draw the button, if a graph was replaced."""
    if session.replaced:
        name = session.replaced[-1].instance.name
        name = name if len(name) <= _MOST_LETTERS else f"{name[: _MOST_LETTERS - 1]}…"
        st.button(
            plain(f"Back to {name}"),
            "undo-graph",
            "Undo the last change of graph",
            on_click=_undo,
            args=(session,),
            type="tertiary",
            icon=":material/undo:",
        )


def _undo(session: Session) -> None:
    if not session.replaced:  # a second click came before the button had gone
        return
    earlier, view = session.replaced.pop(), session.instance_view
    session.adopt(earlier.instance, earlier.origin, earlier.k)
    # The tabs now follow the graph, as they do after a link.
    view.name = MAP if view.name == MAP and earlier.origin.family else None
    view.form, view.is_from_link = None, True
