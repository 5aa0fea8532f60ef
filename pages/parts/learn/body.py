"""The Learn page's three views."""

import streamlit as st

from klsf_core.teaching.recording import why_unteachable
from pages.parts.frame.chrome import page_link
from pages.parts.learn.playback import show_player
from pages.parts.learn.try_it import try_it
from pages.parts.learn.why_vns import why_vns
from pages.parts.state.session import Session
from pages.parts.widgets.text import plain

_VIEWS = {"player": "Step through a run", "try": "Try it yourself", "why": "Local optima"}
_PARTS = {"why": "Escaping a local optimum", "facts": "The three facts"}


def learn_page(session: Session) -> None:
    """Draw the chosen view, or say why the instance is too large for this page."""
    row = st.container(key="learn-controls", horizontal=True, vertical_alignment="center")
    earlier = session.learn_view
    session.learn_view = row.segmented_control(
        "View",
        list(_VIEWS),
        default="why" if earlier in _PARTS else earlier if earlier in _VIEWS else "player",
        required=True,
        format_func=_VIEWS.__getitem__,
        key=session.key("view"),
        label_visibility="collapsed",
    )
    if reason := why_unteachable(session.scenario.instance, session.scenario.k):
        st.warning(plain(reason), icon=":material/zoom_out_map:")
        with st.container(key="next-action", horizontal_alignment="center"):
            page_link("Instance", "Choose a smaller instance")
        with st.container(horizontal_alignment="center"):
            page_link("Run", "Or solve this one on the Run page, which takes larger instances")
    elif session.learn_view == "player":
        show_player(session, row)
    elif session.learn_view == "try":
        try_it(session)
    else:
        row.space("stretch")
        session.learn_view = row.segmented_control(
            "Part",
            list(_PARTS),
            default=earlier if earlier in _PARTS else "why",
            required=True,
            format_func=_PARTS.__getitem__,
            key=session.key("part"),
            label_visibility="collapsed",
        )
        why_vns(session)
