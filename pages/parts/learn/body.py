"""The Learn page's views."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from klsf_core.teaching.recording import why_unteachable
from pages.parts.frame.chrome import page_link
from pages.parts.learn.class_set import set_for_class
from pages.parts.learn.playback import show_player
from pages.parts.learn.practise import practise
from pages.parts.learn.try_it import try_it
from pages.parts.learn.why_vns import why_vns
from pages.parts.state.practice import PRACTISE
from pages.parts.state.session import Session
from pages.parts.widgets.text import plain

_VIEWS = {
    "player": "Step through a run",
    "try": "Try it yourself",
    "why": "Local optima",
    PRACTISE: "Exercises",
}
# A view may have parts. The first part has the view's own name.
_PARTS = {
    "why": {"why": "Escaping a local optimum", "facts": "The three facts"},
    PRACTISE: {PRACTISE: "Practise", "class": "Set for a class"},
}


def learn_page(session: Session) -> None:
    """Draw the chosen view, or say why the instance is too large for this page."""
    row = st.container(key="learn-controls", horizontal=True, vertical_alignment="center")
    earlier = session.learning.view
    usual = next((view for view, parts in _PARTS.items() if earlier in parts), earlier)
    view = session.learning.view = row.segmented_control(
        "View",
        list(_VIEWS),
        default=usual if usual in _VIEWS else "player",
        required=True,
        format_func=_VIEWS.__getitem__,
        key=session.key("view"),
        label_visibility="collapsed",
    )
    if view == PRACTISE:  # an exercise has a graph of its own
        with st.container(key="exercises"):
            if _choose_part(session, row, earlier) == PRACTISE:
                practise(session.learning.practice)
            else:
                set_for_class()
    elif reason := why_unteachable(session.scenario.instance, session.scenario.k):
        st.warning(plain(reason), icon=":material/zoom_out_map:")
        with st.container(key="next-action", horizontal_alignment="center"):
            page_link("Instance", "Choose a smaller instance")
        with st.container(horizontal_alignment="center"):
            page_link("Run", "Or solve this one on the Run page, which takes larger instances")
    elif view == "player":
        show_player(session, row)
    elif view == "try":
        try_it(session)
    else:
        _choose_part(session, row, earlier)
        why_vns(session)


def _choose_part(session: Session, row: DeltaGenerator, earlier: str | None) -> str | None:
    """Draw the parts of the chosen view. The chosen part becomes the session's view."""
    view = session.learning.view
    assert view
    row.space("stretch")
    session.learning.view = row.segmented_control(
        "Part",
        list(_PARTS[view]),
        default=earlier if earlier in _PARTS[view] else view,
        required=True,
        format_func=_PARTS[view].__getitem__,
        key=session.key(f"part-of-{view}"),
        label_visibility="collapsed",
    )
    return session.learning.view
