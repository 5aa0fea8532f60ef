"""Lists the studies that were started in this browser, so that Start never loses one.

The browser keeps their names. The server has no list of who started what, so it can't show a
visitor somebody else's study.
"""

import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import streamlit as st

from klsf_core.store.background_study import BackgroundStudy
from klsf_core.store.study_store import Listed, list_studies, load_study
from klsf_core.words import counted, duration, listed
from pages.parts.state.session import Session
from pages.parts.widgets.terms import caption
from pages.parts.widgets.text import plain, showing_errors

_KEY = "study-names"
_MOST_KEPT = 50


@dataclass
class _Started:
    """The names of the studies that this tab has started, with the newest first."""

    names: list[str] = field(default_factory=list)


def remember_study(session: Session, name: str) -> None:
    started = session.kept(_Started)
    started.names = list(dict.fromkeys([name, *started.names]))[:_MOST_KEPT]


def offer_earlier_studies(
    session: Session, shown: BackgroundStudy | None, is_running: bool
) -> None:
    """Draw the folded list, if this browser has started any study but the one on show."""
    names = set(_names_in_browser(session)) - {shown.name if shown else ""}
    if not names:
        return
    fold = st.expander("Your earlier studies", key="earlier-studies", on_change="rerun")
    if not fold.open:
        return
    with fold, showing_errors():
        studies = list_studies(names)
        if len(studies) < len(names):
            caption("A study that is no longer saved on this server is not listed.")
        for each in studies:
            if st.button(plain(each.title), key=f"open-{each.name}", disabled=is_running):
                session.study = BackgroundStudy(load_study(each.name), each.name)
                session.epoch += 1  # this closes any saved results that are open
                st.rerun()
            st.caption(plain(_description(each)))


def _description(study: Listed) -> str:
    seconds = time.time() - study.saved_at
    age = counted(max(round(seconds), 1), "second") if seconds < 120 else duration(seconds)
    return (
        f"{study.done:,} of {counted(study.planned, 'run')} done, {age} ago. "
        f"Contestants: {listed(study.contestants, 3)}."
    )


@st.cache_resource(show_spinner=False)
def _component() -> Any:
    script = Path(__file__).with_suffix(".js").read_text("utf-8")
    return st.components.v2.component("klsf_study_names", js=script)


def _names_in_browser(session: Session) -> list[str]:
    """Give the browser the names that this tab has started, and return all that it keeps."""
    started = session.kept(_Started).names
    sent = st.session_state.get(_KEY, {}).get("names")
    received = [str(name) for name in sent[:_MOST_KEPT]] if isinstance(sent, list) else []
    data = {"started": started, "received": received, "most": _MOST_KEPT}
    with st.container(key=f"{_KEY}-unseen"):
        _component()(key=_KEY, data=data, on_names_change=lambda: None)
    return [*started, *received]
