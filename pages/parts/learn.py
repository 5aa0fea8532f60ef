"""The Learn page's three views."""

import streamlit as st

from klsf_core.lesson.recording import check_teachable
from pages.parts.playback import show_player
from pages.parts.session import Session
from pages.parts.try_it import try_it
from pages.parts.why_vns import why_vns

_VIEWS = {"player": "Step through a run", "try": "Try it yourself", "why": "Why VNS works"}


def learn_page(session: Session) -> None:
    row = st.container(horizontal=True, vertical_alignment="center")
    wanted = session.kept.get("view")
    view = session.kept["view"] = row.segmented_control(
        "View",
        list(_VIEWS),
        default=wanted if wanted in _VIEWS else "player",
        required=True,
        format_func=_VIEWS.__getitem__,
        key=session.key("view"),
        label_visibility="collapsed",
    )
    check_teachable(session.scenario.instance, session.scenario.k)
    if view == "player":
        show_player(session, row)
    elif view == "try":
        try_it(session)
    else:
        why_vns(session)
