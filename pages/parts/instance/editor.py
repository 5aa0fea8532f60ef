"""The editor in which a visitor draws a graph, and the line that says if it fools greedy."""

import json
from dataclasses import dataclass
from functools import partial
from typing import Any
from uuid import uuid4

import streamlit as st

from klsf_core.errors import InputError
from klsf_core.figures import drawing
from klsf_core.problem.instance import Instance
from klsf_core.scenarios.scenario import DRAWN, Origin
from klsf_core.teaching.fooling import judge
from pages.parts.instance.edge_table import edit_table
from pages.parts.state.server import remembered
from pages.parts.state.session import Session
from pages.parts.widgets import views
from pages.parts.widgets.graph import styles_on_show
from pages.parts.widgets.terms import caption, paragraph
from pages.parts.widgets.text import plain, show_error

_FIRST_K = 2
_HOW_TO_PLAY = (
    "Draw a graph on which greedy misses the best choice of k labels. You can change k in the top "
    "bar. The drawing is in this page's link, and keeps its shape on the other pages."
)


@dataclass
class _Sheet:
    """What the browser's editor shows, as far as the server knows."""

    stamp: str = ""  # the browser takes the page's graph when this is new to it
    instance: Instance | None = None  # None stands for an empty sheet
    empty: dict[str, Any] | None = None  # an empty sheet with the visitor's own labels
    refusal: str = ""


def editor_form(session: Session) -> None:
    """Draw what stands beside the editor: the aim, and the table for those with no mouse."""
    view, scenario = session.instance_view, session.scenario
    reason = drawing.why_not_editable(scenario.instance)
    view.is_blank |= bool(reason)
    caption(_HOW_TO_PLAY)
    if reason:
        caption(plain(f"{reason} So you start with an empty sheet."))
    elif view.is_blank:
        title = plain(f"Draw on {scenario.instance.name}")
        st.button(title, "draw-on", on_click=setattr, args=(view, "is_blank", False))
    table = st.expander("Edit the edges as a table", key="draw-table", on_change="rerun")
    if table.open:
        with table:
            shown = None if view.is_blank else drawing.drawn_instance(_drawing_of(session))
            if edited := edit_table(session, shown):
                _adopt(session, drawing.drawn_instance(drawing.as_drawing(edited, is_drawn=True)))
                st.rerun()


def show_editor(session: Session) -> None:
    """Draw the line about greedy, and the editor under it."""
    sheet, scenario = session.kept(_Sheet), session.scenario
    instance = None if session.instance_view.is_blank else scenario.instance
    if not sheet.stamp or sheet.instance is not instance:
        sheet.stamp, sheet.instance, sheet.empty, sheet.refusal = uuid4().hex, instance, None, ""
    line = st.container(key="fooling")
    if instance:
        shown = _drawing_of(session)
        styles = styles_on_show(session, tuple(range(len(instance.labels))))
        looks = drawing.label_looks(instance, styles)
    else:
        shown = sheet.empty or drawing.BLANK
        looks = drawing.blank_looks(shown)
    view = {
        "stamp": sheet.stamp,
        "drawing": shown,
        "blank": drawing.BLANK,
        "looks": looks,
        "newLabels": drawing.NEW_LABELS,
        "sheet": drawing.SHEET,
        "most": {"vertices": drawing.MOST_VERTICES, "edges": drawing.MOST_EDGES},
    }
    with line:
        _show_line(session, instance, sheet.refusal)
    views.show_and_ask("draw", json.dumps(view), "draw", views.Height(), partial(_hear, session))


def _show_line(session: Session, instance: Instance | None, refusal: str) -> None:
    if refusal:
        show_error(refusal)
    elif not instance or not instance.m:
        paragraph("Add a few vertices, and join them with edges.")
    elif session.classroom.hides_answers:
        paragraph("Greedy's Comp and the optimum are hidden.")
    else:
        paragraph(remembered(judge, instance, session.scenario.k).sentence())


def _hear(session: Session, told: Any) -> None:
    """Take the drawing that the browser has sent."""
    sheet = session.kept(_Sheet)
    if not told:
        return
    sheet.stamp, sheet.refusal = str(told["stamp"]), ""
    if not told["drawing"]["vertices"]:
        session.instance_view.is_blank, sheet.instance, sheet.empty = True, None, told["drawing"]
        return
    try:
        _adopt(session, drawing.drawn_instance(told["drawing"]))
    except InputError as error:
        sheet.refusal = str(error)
    else:
        sheet.instance = session.scenario.instance


def _drawing_of(session: Session) -> dict[str, Any]:
    """Return the visitor's graph with the names and positions that the editor shows."""
    scenario = session.scenario
    return drawing.as_drawing(scenario.instance, scenario.origin.source == DRAWN)


def _adopt(session: Session, instance: Instance) -> None:
    """Make a drawing the visitor's graph. A new drawing starts with a small k."""
    view, scenario = session.instance_view, session.scenario
    is_new = view.is_blank and scenario.origin.source != DRAWN
    k = min(scenario.k, _FIRST_K) if is_new else scenario.k
    if scenario.origin.source != DRAWN:  # later edits are undone in the editor itself
        session.keep_for_undo()
    view.is_blank = False
    session.adopt(instance, Origin.drawn(instance), k)
