"""One visitor's scenario and running work, carried from page to page."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from html import escape
from typing import Any, Protocol

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from klsf_core.instance import Instance
from klsf_core.scenario import Origin, Scenario, follow_link, most_k, new_scenario
from pages.parts.server import server
from pages.parts.text import plain


class Stoppable(Protocol):
    def stop(self) -> None: ...


@dataclass
class Session:
    scenario: Scenario
    page: str = ""
    epoch: int = 0  # part of widget keys: raising it makes widgets take the scenario's values
    run_at_once: bool = False
    work: dict[str, Any] = field(default_factory=dict)  # tied to the instance and k
    kept: dict[str, Any] = field(default_factory=dict)  # choices that outlive their widgets
    study: Any = None

    def key(self, name: str) -> str:
        return f"{name}-{self.epoch}"

    def change(self, **changes: Any) -> None:
        """Results never outlive the instance and k that they belong to."""
        changed = replace(self.scenario, **changes)
        if changed.problem != self.scenario.problem:
            self.stop_work()
            self.work.clear()
        self.scenario = changed

    def adopt(self, instance: Instance, origin: Origin, k: int) -> None:
        self.change(**vars(new_scenario(instance, origin, k, self.scenario)))
        self.epoch += 1

    def begin(self, name: str, start: Callable[[], Stoppable]) -> None:
        if name in self.work:
            self.work.pop(name).stop()
        self.work[name] = start()

    def stop_work(self) -> None:
        server().watchers.discard(id(self))
        for each in (*self.work.values(), self.study):
            if each:
                each.stop()

    def publish_link(self, **extra: str) -> None:
        link = self.scenario.link() | extra
        if st.query_params.to_dict() != link:
            st.query_params.from_dict(link)


@st.cache_resource(scope="session", on_release=Session.stop_work, show_spinner=False)
def _stop_when_tab_closes(_session: Session) -> Session:
    return _session


def current_session(page: str) -> Session:
    query = st.query_params.to_dict()
    run_at_once, view = query.pop("run", None), query.pop("view", None)
    session: Session | None = st.session_state.get("session")
    if session is None or run_at_once:
        scenario, ignored = follow_link(query)
        session = st.session_state.setdefault("session", Session(scenario))
        assert session
        session.change(**vars(scenario))
        session.epoch += 1
        session.run_at_once = bool(run_at_once)
        session.kept |= {"ignored": (page, ignored), "view": view}
        session.publish_link()
    _stop_when_tab_closes(session)
    if session.page != page:
        session.stop_work()
        session.page = page
    return session


def show_problem(session: Session, bar: DeltaGenerator) -> None:
    """The instance and k, in the top bar."""
    instance = session.scenario.instance
    size = f"n={instance.n:,} vertices, ℓ={len(instance.labels):,} labels"
    bar.html(
        f'<div class="klsf-line" style="text-align:right" title="{escape(instance.name)}">'
        f"<b>{escape(instance.name)}</b> · {size}</div>"
    )
    bar.markdown("· choose **k** =", width="content")
    k = bar.number_input(
        "k",
        1,
        most_k(instance),
        min(session.scenario.k, most_k(instance)),
        key=session.key("k"),
        label_visibility="collapsed",
        width=170,
    )
    session.change(k=k)


def show_notices(session: Session) -> None:
    page, ignored = session.kept.get("ignored", ("", []))
    if page != session.page:
        session.kept.pop("ignored", None)
    elif ignored:
        st.warning(plain(" ".join(ignored[:8])), icon=":material/link_off:")
    for failure in server().plugin_failures:
        st.error(plain(failure), icon=":material/extension_off:")
