"""The Instance page's picture, figures and charts."""

import streamlit as st

from klsf_core.figures.forest import can_draw_whole, used_labels
from klsf_core.figures.instance_charts import comp_against_k, edges_per_label
from klsf_core.figures.style import problem_title
from klsf_core.scenarios.profile import Profile
from pages.parts.instance.difficulty import show_difficulty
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


def show_overview(session: Session) -> None:
    """Show the instance's sizes, its picture and two charts."""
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
                    "?" if session.hides_answers else known.least_k,
                ),
            ]
        )
    is_offered = known.least_k not in (0, k) and not session.hides_answers
    if is_offered and row.button(f"Set k={known.least_k}", type="tertiary", icon=":material/link:"):
        switch_k(session, known.least_k)
    if not session.hides_answers:
        show_difficulty(session)
    with st.container():
        if instance.notes:
            st.info(plain(" ".join(instance.notes)), icon=":material/info:")
    picture, charts = st.columns([3, 2], gap="medium")
    with picture:
        labels = _show_graph(session, known)
    with charts:
        if not session.hides_answers:
            caption("The number of components, Comp(C), for each k")
            views.chart(
                comp_against_k(known, k),
                "comp-by-k",
                views.Height(least=10, share=0.52),
                problem_title(instance.name, k),
            )
        caption("Edges per label")
        views.chart(
            edges_per_label(instance, styles_on_show(session, labels)),
            "label-sizes",
            views.Height(least=8),
            instance.name,
        )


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
    if is_whole:
        with heading:
            caption("Click a label to highlight its edges.")
        show_whole_graph(session, known.order, "forest", views.Height())
        return used_labels(instance)
    labels = () if session.hides_answers else known.greedy_set(k).labels
    sentences = [
        f"Greedy's forest at k={k} is hidden."
        if session.hides_answers
        else f"Greedy's forest at k={k}."
    ]
    if not can_draw_whole(instance):
        sentences.append("There are too many edges to show them all.")
    with heading:
        caption(" ".join(sentences))
    show_forest(session, labels, "forest", views.Height())
    return labels
