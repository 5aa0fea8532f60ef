"""What happens before and after each page's own content.

Anything that loads the solver is imported only once the frame and the notice are on screen.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import streamlit as st

from pages.parts.frame.chrome import top_bar
from pages.parts.state.server import server, wait_for_solver
from pages.parts.widgets.text import plain, show_error, showing_errors

if TYPE_CHECKING:
    from pages.parts.state.session import Session

_MOST_NOTICES = 8


def open_session(name: str) -> "Session":
    wait_for_solver()
    from pages.parts.state.session import current_session

    session = current_session(name)
    with st.container():
        if ignored := session.ignored_in_link[:_MOST_NOTICES]:
            st.warning(plain(" ".join(ignored)), icon=":material/link_off:")
        for failure in server().plugin_failures:
            show_error(failure)
    return session


@contextmanager
def page(name: str, shows_problem: bool = True) -> Iterator["Session"]:
    bar = top_bar(name)
    with st.container():
        session = open_session(name)
    from pages.parts.frame.problem_bar import show_problem

    if shows_problem:
        show_problem(session, bar)
    with showing_errors():
        yield session
    session.publish_link()
