"""The steps before and after each page's own content.

Modules that load the solver are slow, so they are imported after the top bar is drawn.
"""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import TYPE_CHECKING

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from pages.parts.frame.chrome import top_bar
from pages.parts.frame.present import offer_presenting
from pages.parts.state.arrivals import arrivals
from pages.parts.state.server import server
from pages.parts.widgets.text import plain, show_error, showing_errors

if TYPE_CHECKING:
    from pages.parts.state.session import Session

_MOST_NOTICES = 8


def _wait_for_solver() -> None:
    notice = st.empty()
    while not server().ready.wait(0.2):
        notice.info(
            "Preparing the solver. The first start compiles it, which takes some "
            f"seconds. Later starts are faster. Time waited: {server().age():.0f} s.",
            icon=":material/hourglass_top:",
        )
    notice.empty()
    if failure := server().failure:
        show_error(f"{failure} When that is fixed, reload this page.")
        server.clear()
        st.stop()


def open_session(name: str, above: DeltaGenerator | None = None) -> "Session":
    """Wait for the solver, and return the visitor's session.

    The lesson strip and any warnings are drawn in `above`, or else here.
    """
    _wait_for_solver()
    from pages.parts.frame.lesson_strip import show_lesson_strip
    from pages.parts.state.address import current_session

    plugin_failures = server().plugins.refresh()
    session = current_session(name)
    with above or st.container():
        show_lesson_strip(session)
        if ignored := session.notices.ignored_in_link[:_MOST_NOTICES]:
            st.warning(plain(" ".join(ignored)), icon=":material/link_off:")
        if session.notices.saving_failure:
            st.warning(plain(session.notices.saving_failure), icon=":material/save:")
        for failure in plugin_failures:
            show_error(failure)
    return session


def close_session(session: "Session") -> None:
    """Write the session into the address bar, after the page has been drawn."""
    from pages.parts.frame.lesson_strip import is_answer_late
    from pages.parts.state.address import publish

    publish(session)
    if is_answer_late(session):
        st.rerun()


@contextmanager
def page(name: str, shows_problem: bool = True) -> Iterator["Session"]:
    """Draw the top bar, give the page its session, and update the link afterwards."""
    with nullcontext() if "session" in st.session_state else arrivals.in_order():
        bar = top_bar(name)
        server()  # called first, so that the worker starts during the next import
        from pages.parts.frame.problem_bar import show_problem

        above = st.container()
        with above:
            session = open_session(name)
        if shows_problem:
            show_problem(session, bar)
        offer_presenting(session, bar)
        if session.notices.adjustment:
            above.info(session.notices.adjustment, icon=":material/tune:")
        with showing_errors():
            yield session
        close_session(session)
