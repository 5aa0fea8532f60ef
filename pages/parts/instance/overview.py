"""The Instance page's picture, figures and charts."""

import streamlit as st

from klsf_core.figures.forest import can_draw_whole, is_drawable, used_labels
from klsf_core.figures.instance_charts import comp_against_k, edges_per_label
from klsf_core.figures.style import problem_title
from klsf_core.formats.input_notes import is_ordinary
from klsf_core.scenarios.profile import Profile
from pages.parts.instance.greedy_line import show_difficulty
from pages.parts.state.reference_values import searched_profile_of
from pages.parts.state.session import Session
from pages.parts.widgets import views
from pages.parts.widgets.graph import (
    is_clear_with_all_edges,
    show_forest,
    show_whole_graph,
    styles_on_show,
)
from pages.parts.widgets.switching import switch_k
from pages.parts.widgets.terms import caption
from pages.parts.widgets.text import facts, plain

_MOST_IN_OPEN_LEGEND = 8


def show_overview(session: Session) -> None:
    """Show the instance's sizes, its picture, and Comp for each k. The rest is folded away."""
    instance, k = session.scenario.instance, session.scenario.k
    known = searched_profile_of(instance)
    pairs = instance.n * (instance.n - 1) // 2
    row = st.container(horizontal=True, vertical_alignment="center")
    with row.container(width="content"):
        facts(
            [
                ("vertices, n", f"{instance.n:,}"),
                ("edges", f"{instance.m:,}"),
                ("labels, ℓ", f"{len(instance.labels):,}"),
                ("density, d", f"{instance.m / max(pairs, 1):.2g}"),
                ("floor: Comp with all labels", f"{known.floor:,}"),
                (
                    _least_k_title(known),
                    "?" if session.classroom.hides_answers else known.least_k,
                ),
            ]
        )
    is_offered = known.least_k not in (0, k) and not session.classroom.hides_answers
    if is_offered and row.button(f"Set k={known.least_k}", type="tertiary", icon=":material/link:"):
        switch_k(session, known.least_k)
    if not session.classroom.hides_answers:
        show_difficulty(session)
    with st.container():
        if warnings := [note for note in instance.notes if not is_ordinary(note)]:
            st.info(plain(" ".join(warnings)), icon=":material/info:")
    picture, charts = st.columns([2, 1], gap="medium")
    with picture:
        labels = _show_graph(session, known)
    with charts:
        if not session.classroom.hides_answers:
            caption("Comp(C) for each k")
            views.chart(
                comp_against_k(known, k),
                "comp-by-k",
                views.Height(least=10, share=0.55),
                problem_title(instance.name, k),
            )
        _show_folded(session, labels)


def _show_folded(session: Session, labels: tuple[int, ...]) -> None:
    instance = session.scenario.instance
    sizes = st.expander("Edges per label", key="shows-label-sizes", on_change="rerun")
    if sizes.open:
        with sizes:
            chart = edges_per_label(instance, styles_on_show(session, labels))
            views.chart(chart, "label-sizes", views.Height(least=11, below=2), instance.name)
    if notes := list(filter(is_ordinary, instance.notes)):
        st.expander("How it was read").markdown(plain(" ".join(notes)))


def _least_k_title(known: Profile) -> str:
    if known.floor == 1:
        return (
            "least k that connects it, proved"
            if known.is_least_proved
            else "least k that connects it, not proved"
        )
    return (
        "least k that reaches it, proved"
        if known.is_least_proved
        else "least k that reaches it, not proved"
    )


def _show_graph(session: Session, known: Profile) -> tuple[int, ...]:
    """Draw the whole graph or greedy's forest. Return the labels that are drawn."""
    instance, k = session.scenario.instance, session.scenario.k
    row = st.container(horizontal=True, vertical_alignment="center", wrap=False)
    heading, is_whole = row.container(), False
    if can_draw_whole(instance):
        is_clear = is_clear_with_all_edges(instance, known.order)
        is_whole = row.toggle("All edges", is_clear, key=session.key(f"all-edges-{is_clear}"))
    labels = () if session.classroom.hides_answers else known.greedy_set(k).labels
    labels = used_labels(instance) if is_whole else labels
    shows_legend = len(labels) <= _MOST_IN_OPEN_LEGEND or not is_drawable(instance)
    shows_legend = shows_legend or row.toggle("Labels", key="shows-labels")
    with heading:
        caption(_heading(session, is_whole, shows_legend))
    with st.container(key="open-legend" if shows_legend else "folded-legend"):
        if is_whole:
            show_whole_graph(session, known.order, "forest", views.Height())
        else:
            show_forest(session, labels, "forest", views.Height())
    return labels


def _heading(session: Session, is_whole: bool, shows_legend: bool) -> str:
    if is_whole and shows_legend:
        return "Click a label to highlight its edges."
    if is_whole:
        return "Click an edge to highlight all edges with its label."
    k = session.scenario.k
    text = f"Greedy's forest at k={k}{' is hidden' if session.classroom.hides_answers else ''}."
    if can_draw_whole(session.scenario.instance):
        return text
    return f"{text} There are too many edges to show them all."
