"""The forest on a page, or a summary of it where it is too big to draw."""

import json
from html import escape

import numpy as np
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from klsf_core.figures import forest
from klsf_core.figures.label_styles import LabelStyle, LabelStyles
from klsf_core.figures.layout import (
    MAX_VERTICES,
    Places,
    appearance,
    has_own_layout,
    is_tangled,
    layout,
)
from klsf_core.figures.own_colours import own_colours
from klsf_core.figures.style import problem_title
from klsf_core.figures.style_memory import StyleMemory
from klsf_core.moves.spanning import spanning_forest
from klsf_core.problem.instance import Instance
from klsf_core.teaching.forest_difference import ForestDifference
from klsf_core.words import counted
from pages.parts.state.session import Session
from pages.parts.widgets import views
from pages.parts.widgets.text import dot, html_table

Labels = tuple[int, ...]

_MOST_LISTED = 100
_MOST_CACHED = 200  # more than a full room, in which each student may have a graph of their own
_cached = st.cache_resource(
    max_entries=_MOST_CACHED, show_spinner=False, hash_funcs={Instance: appearance}
)
_layout = _cached(layout)


def places_for(instance: Instance, arranged_by: Labels) -> Places:
    """Return the vertex positions. A graph with no layout of its own follows the given labels."""
    return _layout(instance, () if has_own_layout(instance) else tuple(sorted(arranged_by)))


class _StyleMemories(dict[tuple[str, tuple[str, ...]], StyleMemory]):
    """The label colours that the visitor has seen, keyed by fingerprint and the file's colours."""


def style_memory(session: Session) -> StyleMemory:
    """Return the record of label colours that this visitor has seen on the current instance."""
    instance, kept = session.scenario.instance, session.kept(_StyleMemories)
    if (key := (instance.fingerprint, instance.colours)) not in kept:
        kept.clear()
        kept[key] = StyleMemory(own_colours(instance))
    return kept[key]


def styles_on_show(session: Session, *groups: Labels) -> LabelStyles:
    """Return the colours and dashes for groups of labels that are drawn at the same time."""
    return style_memory(session).show(groups)


def choose_fixed_vertices() -> bool:
    """Draw the switch that keeps vertices fixed, and return whether it is on."""
    return st.toggle(
        "Keep vertices fixed",
        key="fixed-vertices",
        persist_state="session",
        help="The vertices do not move when the forest changes. Only the two ends of a long new "
        "edge are drawn.",
    )


def show_forest(
    session: Session,
    labels: Labels,
    key: str,
    height: views.Height,
    *,
    faint: bool = False,
    styles: LabelStyles | None = None,
) -> None:
    """Draw the forest of `labels`, or a summary if it is too big."""
    instance, styles = session.scenario.instance, styles or styles_on_show(session, labels)
    if forest.is_drawable(instance):
        own_styles = tuple((label, styles[label]) for label in labels)
        problem = problem_title(instance.name, session.scenario.k)
        view = _forest(instance, problem, labels, faint, own_styles)
        views.show("forest", view, key, height)
        return
    sentence, counts = forest_summary(instance, labels)
    rows = (
        (dot(styles[at].shade, instance.labels[at], styles[at].dark_shade), f"{count:,}")
        for at, count in counts
    )
    st.html(f"<p>{escape(sentence)}</p>")
    tall = f"max({height.least - 4}rem, {100 * height.share}vh - 20rem)"
    html_table(["Largest labels", "Edges in the forest"], rows, height=tall)


def show_compared_forests(
    session: Session,
    difference: ForestDifference,
    columns: tuple[DeltaGenerator, DeltaGenerator],
    height: views.Height,
) -> None:
    """Draw a seed's forest in the first column and the best forest in the second."""
    sets = [(*side.own_labels, *difference.shared) for side in (difference.found, difference.best)]
    both = forest.compared_views(
        session.scenario.instance, difference, styles_on_show(session, *sets)
    )
    problem = problem_title(session.scenario.instance.name, session.scenario.k)
    for column, view, key in zip(columns, both, ("seed-forest", "nearest-forest"), strict=True):
        title = forest.forest_title(problem, session.scenario.instance, view["chosen"])
        with column:
            views.show("forest", json.dumps(forest.titled(view, title)), key, height)


@_cached
def is_clear_with_all_edges(instance: Instance, arranged_by: Labels) -> bool:
    """Return whether the graph is still clear when all its edges are drawn."""
    return forest.can_draw_whole(instance) and not is_tangled(
        instance, places_for(instance, arranged_by)
    )


def show_whole_graph(session: Session, arranged_by: Labels, key: str, height: views.Height) -> None:
    """Draw the graph with all its edges."""
    instance = session.scenario.instance
    styles = styles_on_show(session, forest.used_labels(instance))
    view = forest.whole_graph_view(instance, places_for(instance, arranged_by), styles)
    title = f"{instance.name}: all edges, coloured by label"
    views.show("forest", json.dumps(forest.titled(view, title)), key, height)


@_cached
def _forest(
    instance: Instance,
    problem: str,
    labels: Labels,
    faint: bool,
    styles: tuple[tuple[int, LabelStyle], ...],
) -> str:
    places = places_for(instance, labels)
    view = forest.forest_view(instance, places, labels, faint, styles=dict(styles))
    return json.dumps(forest.titled(view, forest.forest_title(problem, instance, labels)))


@_cached
def forest_summary(instance: Instance, labels: Labels) -> tuple[str, list[tuple[int, int]]]:
    """Describe a forest that is too big to draw, and count the edges of its largest labels."""
    edges = spanning_forest(instance, labels)
    isolated = instance.n - len(np.unique(edges[:, :2]))
    counts = np.bincount(edges[:, 2], minlength=len(instance.labels))
    largest = sorted(labels, key=lambda label: -counts[label])[:_MOST_LISTED]
    sentence = (
        f"Too big to draw: the limit is {MAX_VERTICES:,} vertices. The forest has "
        f"{counted(len(edges), 'edge')} of {counted(len(labels), 'label')}, in "
        f"{counted(instance.n - len(edges), 'component')}. Components that are a single vertex: "
        f"{isolated:,}."
    )
    return sentence, [(label, int(counts[label])) for label in largest]
