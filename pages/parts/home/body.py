"""The home page's content."""

import json
from pathlib import Path

import streamlit as st

from klsf_core.course.course import Place, lessons, own_lesson_paths
from klsf_core.course.part_links import part_link
from klsf_core.figures.palette import colour
from klsf_core.figures.problem import component_of_each_vertex, small_graph_svg
from klsf_core.scenarios.examples import DEFAULT_EXAMPLE, example
from klsf_core.words import counted
from pages.parts.frame.chrome import page_link
from pages.parts.widgets import views
from pages.parts.widgets.terms import caption, marked_html, paragraph
from pages.parts.widgets.text import dot, plain, showing_errors

_LEAD = (
    "Every edge of a graph has one label, such as the company that runs a route. Choose a set "
    "{C} of at most {k} labels, and keep only their edges. The aim is to leave as few connected "
    "components, Comp(C), as possible."
)
_PANELS = (
    ("All four labels", ("Bus", "Ferry", "Rail", "Tram")),
    ("A poor choice of k = 2", ("Ferry", "Rail")),
    ("A better choice", ("Bus", "Ferry")),  # not the best: students look for that in a lesson
)
_LESSONS_PER_ROW = 4


def show_home() -> None:
    """Explain the problem with three small pictures, and offer an example and the course."""
    st.header("The k-labelled spanning forest problem")
    lead = marked_html(_LEAD).format(C="<b>C</b>", k="<b>k</b>")
    st.html(f'<p class="klsf-lead">{lead}</p>')
    tiny = example("tiny")
    columns = st.container(key="panels").columns(len(_PANELS), gap="large")
    saved = []
    for column, (title, names) in zip(columns, _PANELS, strict=True):
        labels = [tiny.labels.index(name) for name in names]
        key = "".join(f"<span>{dot(colour(label), tiny.labels[label])}</span>" for label in labels)
        components = counted(len(set(component_of_each_vertex(tiny, labels))), "component")
        column.markdown(
            f'<div class="klsf-panel"><em>{title}:</em> <b>{components}</b>'
            f"{small_graph_svg(tiny, labels)}{key}</div>",
            unsafe_allow_html=True,
        )
        legend = [(tiny.labels[label], colour(label)) for label in labels]
        saved.append({"title": f"{title}: {components}", "labels": legend})
    views.show("save-panels", json.dumps(saved), "save-panels", views.Height(least=0, share=0))
    st.space("xsmall")
    with st.container(key="next-action", horizontal_alignment="center"):
        invitation = "Watch variable neighbourhood search (VNS) solve an example"
        page_link("Run", invitation, example=DEFAULT_EXAMPLE, run="1")
    with showing_errors():
        _offer_course()
        for path in own_lesson_paths():
            _warn_teacher(path)


def _offer_course() -> None:
    """Show a card for each lesson. Its link opens the lesson's first part."""
    course = lessons()
    paragraph("**Or follow the course.** Each part sets up a page, and asks you a question.")
    for first in range(0, len(course), _LESSONS_PER_ROW):
        row = course[first : first + _LESSONS_PER_ROW]
        columns = st.columns(min(len(course), _LESSONS_PER_ROW), border=True)
        for number, (column, lesson) in enumerate(zip(columns, row, strict=False), first + 1):
            with column:
                title = f"**Lesson {number}: {plain(lesson.title)}**"
                place = Place(number, 1)
                page_link(place.part.page, title, **part_link(place))
                caption(plain(lesson.about))


@st.cache_resource(show_spinner=False)
def _warnings(path: Path) -> list[str]:
    """The app reads a lesson only once, so it also checks it only once."""
    # These load the solver, and the home page must not wait for that before it is drawn.
    from klsf_core.course.lesson_check import lesson_warnings
    from klsf_core.store.graph_store import load_graph

    return lesson_warnings(path, load_graph)


def _warn_teacher(path: Path) -> None:
    """The command prints these too, but the browser's window soon covers them."""
    if warnings := _warnings(path):
        title = f"For the teacher: {plain(path.name)} has {counted(len(warnings), 'warning')}"
        with st.expander(title, icon=":material/warning:"):
            st.markdown("\n".join(f"- {plain(each)}" for each in warnings))
            st.caption("After you change the file, start the app again.")
