"""The ways to get an instance: an example, the generator, a file, or a table."""

from collections.abc import Callable
from functools import partial

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from klsf_core.formats.dataframes import edited_instance
from klsf_core.formats.reading import parse_instances
from klsf_core.formats.table import HEADER
from klsf_core.problem.generator import generate
from klsf_core.problem.limits import MAX_LABELS, MAX_SEED, MAX_VERTICES
from klsf_core.scenarios.examples import EXAMPLES, example
from klsf_core.scenarios.scenario import Origin
from pages.parts.instance.switching import switch_to
from pages.parts.instance.uploads import upload_graph
from pages.parts.state.session import Session
from pages.parts.widgets.text import showing_errors

_MOST_EDITED_EDGES = 5000


def choose_source(session: Session, questions: DeltaGenerator) -> bool:
    """False while the way on show has yet to be used, and so is the next thing to do."""
    ways: dict[str, Callable[[Session], None]] = {
        "Example": _example,
        "Generate": _generate,
        "Upload": partial(upload_graph, questions=questions),
        "Table": _table,
    }
    way = st.segmented_control(
        "Source",
        list(ways),
        default=session.scenario.origin.source,
        required=True,
        key="source",
        label_visibility="collapsed",
        width="stretch",
    )
    with showing_errors():
        ways[way](session)
    return way in ("Example", session.scenario.origin.source)


def _submit(session: Session, title: str, way: str) -> bool:
    is_used = session.scenario.origin.source == way
    return st.form_submit_button(title, type="secondary" if is_used else "primary", key=title)


def _example(session: Session) -> None:
    names, current = list(EXAMPLES), session.scenario.origin.link.get("example")
    name = st.radio(
        "Bundled example",
        names,
        names.index(current) if current else None,
        lambda each: EXAMPLES[each].title,
        key=session.key("example"),
    )
    if name and name != current:
        switch_to(session, example(name), Origin.bundled(name))
    if name:
        st.caption(EXAMPLES[name].about)


def _generate(session: Session) -> None:
    link = session.scenario.origin.link
    with st.form("generate", border=False):
        left, right = st.columns(2)
        n = left.number_input("n, vertices", 1, MAX_VERTICES, int(link.get("n", 100)))
        labels = right.number_input("ℓ, labels", 1, MAX_LABELS, int(link.get("labels", 100)))
        density = left.number_input(
            "d, density", 0.0, 1.0, float(link.get("density", 0.2)), 0.05, "%g",
            help="The share of vertex pairs that are joined by an edge.",
        )  # fmt: skip
        k = right.number_input("k, labels allowed", 1, MAX_LABELS, None, placeholder="suggested")
        seed = left.number_input("Seed", 0, MAX_SEED, int(link.get("graph_seed", 1)))
        submitted = _submit(session, "Generate", "Generate")
    if submitted:
        density = round(density, 9)
        switch_to(
            session,
            generate(n, labels, density, seed),
            Origin.generated(n, labels, density, seed),
            k,
        )


def _table(session: Session) -> None:
    instance = session.scenario.instance
    origin = Origin.typed()
    with st.form("paste", border=False):
        pasted = st.text_area(
            "Paste rows of: vertex, vertex, label", placeholder="A, B, Bus\nB, C, Tram", height=100
        )
        if _submit(session, "Use pasted rows", "Table"):
            switch_to(
                session,
                parse_instances(f"{pasted}\n".encode(errors="replace"), "Pasted table")[0],
                origin,
            )
    if instance.m > _MOST_EDITED_EDGES:
        st.caption(f"Graphs of up to {_MOST_EDITED_EDGES:,} edges can also be edited here.")
        return
    with st.form("edit", border=False):
        frame = pd.DataFrame(instance.named_edges(), columns=list(HEADER)).astype(str)
        edited = st.data_editor(
            frame, num_rows="dynamic", hide_index=True, height=250, key=session.key("edges")
        )
        if st.form_submit_button("Use edited table"):
            switch_to(session, edited_instance(instance, edited), origin, session.scenario.k)
