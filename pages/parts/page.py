"""What happens before and after each page's own content.

Anything that loads the solver is imported only once the frame and the notice are on screen.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import streamlit as st

from pages.parts.chrome import top_bar
from pages.parts.server import wait_for_solver
from pages.parts.text import showing_errors

if TYPE_CHECKING:
    from pages.parts.session import Session


def open_session(name: str) -> "Session":
    wait_for_solver()
    from pages.parts import session

    current = session.current_session(name)
    with st.container():
        session.show_notices(current)
    return current


@contextmanager
def page(name: str) -> Iterator["Session"]:
    bar = top_bar(name)
    with st.container():
        current = open_session(name)
    from pages.parts.session import show_problem

    if name != "Experiments":
        show_problem(current, bar)
    with showing_errors():
        yield current
    view = current.kept.get("view") if name == "Learn" else None
    current.publish_link(**({"view": view} if view else {}))
