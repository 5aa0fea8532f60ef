"""The buttons that set a page up for a projector, and take that back.

The page itself is drawn as usual. present.css hides and enlarges its parts, so no work restarts.
"""

from typing import TYPE_CHECKING

from streamlit.delta_generator import DeltaGenerator

if TYPE_CHECKING:  # the home page imports this file before the solver has loaded
    from pages.parts.state.session import Session


def offer_presenting(session: "Session", bar: DeltaGenerator) -> None:
    """Draw Present or Leave in the top bar. present.js follows the button that it finds there."""
    if session.page == "Home" and not session.classroom.lesson_place:
        bar.html('<i class="klsf-nothing-to-present"></i>')
        return
    # Each has its own key, so that a click that arrives twice does not undo itself.
    if session.classroom.is_presenting:
        title, key, icon = "Esc", "leave-present", ":material/fullscreen_exit:"
    else:
        title, key, icon = "Present", "present", ":material/fullscreen:"
    bar.button(
        title,
        key,
        icon=icon,
        type="tertiary",
        on_click=setattr,
        args=(session.classroom, "is_presenting", not session.classroom.is_presenting),
    )
