"""The Instance page's picture, figures and charts."""

import json

import streamlit as st

from klsf_core.figures.forest import MAX_WHOLE_EDGES, whole_graph_view
from klsf_core.figures.instance_charts import comp_against_k, edges_per_label
from klsf_core.formats.writing import FORMATS
from klsf_core.instance import Instance
from pages.parts import views
from pages.parts.downloads import instance_download
from pages.parts.graph import is_drawable, places_for, show_forest
from pages.parts.knowledge import profile_of
from pages.parts.session import Session
from pages.parts.text import facts, plain


def show_overview(session: Session) -> None:
    instance, k = session.scenario.instance, session.scenario.k
    known = profile_of(instance)
    pairs = instance.n * (instance.n - 1) // 2
    facts(
        [
            ("vertices, n", f"{instance.n:,}"),
            ("edges", f"{instance.m:,}"),
            ("labels, ℓ", f"{len(instance.labels):,}"),
            ("density, d", f"{instance.m / max(pairs, 1):.2g}"),
            ("floor: Comp with all labels", f"{known.floor:,}"),
            (
                f"least k found that {'connects it' if known.floor == 1 else 'reaches it'}",
                known.least_k,
            ),
            ("suggested k", known.suggested_k),
        ]
    )
    with st.container():
        if instance.notes:
            st.info(plain(" ".join(instance.notes)), icon=":material/info:")
    picture, charts = st.columns([3, 2])
    greedy, height = known.greedy_set(k), views.filling(11.7)
    with picture:
        if instance.m <= MAX_WHOLE_EDGES and is_drawable(instance):
            st.caption("The whole graph. Click a label to highlight its edges.")
            view = whole_graph_view(instance, places_for(instance, known.order))
            views.show("forest", json.dumps(view), "forest", height)
        else:
            st.caption(f"Too many edges to show at once, so this is greedy's forest at k={k}.")
            show_forest(instance, greedy.labels, greedy.labels, "forest", height)
    with charts:
        st.caption("Comp, the number of components, against k")
        views.chart(comp_against_k(known, k), "comp-by-k", views.filling(14.4, 0.55))
        st.caption("Edges per label")
        views.chart(edges_per_label(instance), "label-sizes", views.filling(14.4, 0.45))


def offer_download(instance: Instance) -> None:
    popover = st.popover("Save", icon=":material/download:", key="save", on_change="rerun")
    if popover.open:
        with popover:
            format = st.radio("Format", list(FORMATS), format_func=lambda name: FORMATS[name].title)
            instance_download(instance, format, "Download", "instance")
