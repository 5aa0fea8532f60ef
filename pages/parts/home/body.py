"""The home page's content."""

import streamlit as st

from klsf_core.figures.palette import colour
from klsf_core.figures.problem import component_of_each_vertex, small_graph_svg
from klsf_core.scenarios.examples import DEFAULT_EXAMPLE, example
from klsf_core.words import counted
from pages.parts.frame.chrome import page_link
from pages.parts.widgets.text import dot

_PANELS = (
    ("All four labels", ("Bus", "Ferry", "Rail", "Tram")),
    ("A poor choice of k = 2", ("Ferry", "Rail")),
    ("A better choice", ("Bus", "Ferry")),  # not the best, which the lesson asks for
)
_NEXT = {
    "Instance": "Generate a graph, or bring your own.",
    "Learn": "Step through a run beside its pseudocode.",
    "Compare": "Race strategies on the same budget.",
    "Experiments": "Find out whether a difference is real.",
}


def show_home() -> None:
    st.header("The k-labelled spanning forest problem")
    st.html(
        '<p class="klsf-lead">Every edge of a graph carries one label, such as the company that '
        "runs a route. Choose a set <b>C</b> of at most <b>k</b> labels, and keep only their "
        "edges. The aim is to leave as few connected components, <b>Comp(C)</b>, as possible.</p>"
    )
    tiny = example("tiny")
    for column, (title, names) in zip(st.columns(len(_PANELS), gap="large"), _PANELS, strict=True):
        labels = [tiny.labels.index(name) for name in names]
        key = "".join(f"<span>{dot(colour(label), tiny.labels[label])}</span>" for label in labels)
        components = counted(len(set(component_of_each_vertex(tiny, labels))), "component")
        column.markdown(
            f'<div class="klsf-panel">{title}: <b>{components}</b>'
            f"{small_graph_svg(tiny, labels)}{key}</div>",
            unsafe_allow_html=True,
        )
    st.space("small")
    with st.container(key="next-action", horizontal_alignment="center"):
        invitation = "Watch variable neighbourhood search (VNS) solve one"
        page_link("Run", invitation, example=DEFAULT_EXAMPLE, run="1")
    st.space("small")
    for column, (name, promise) in zip(
        st.columns(len(_NEXT), border=True), _NEXT.items(), strict=True
    ):
        with column:
            page_link(name, f"**{name}**")
            st.caption(promise)
