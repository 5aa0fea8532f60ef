"""The forest on a page, or a summary of it where it is too big to draw."""

import json
from html import escape

import numpy as np
import streamlit as st

from klsf_core.figures import forest
from klsf_core.figures.layout import (
    MAX_VERTICES,
    Places,
    appearance,
    has_own_layout,
    is_tangled,
    layout,
)
from klsf_core.figures.palette import colour
from klsf_core.moves.spanning import spanning_forest
from klsf_core.problem.instance import Instance
from klsf_core.words import counted
from pages.parts.widgets import views
from pages.parts.widgets.text import dot, html_table

Labels = tuple[int, ...]

_MOST_LISTED = 100
_cached = st.cache_resource(max_entries=48, show_spinner=False, hash_funcs={Instance: appearance})
_layout = _cached(layout)


def places_for(instance: Instance, arranged_by: Labels) -> Places:
    return _layout(instance, () if has_own_layout(instance) else tuple(sorted(arranged_by)))


def show_forest(
    instance: Instance,
    labels: Labels,
    key: str,
    height: views.Height,
    *,
    arranged_by: Labels | None = None,
    faint: bool = False,
    starred: Labels = (),
) -> None:
    """A graph with no layout of its own is arranged by a forest: this one, unless told."""
    if forest.is_drawable(instance):
        arranged_by = labels if arranged_by is None else arranged_by
        views.show("forest", _forest(instance, labels, arranged_by, faint, starred), key, height)
        return
    sentence, rows = _summary(instance, labels)
    st.html(f"<p>{escape(sentence)}</p>")
    tall = f"max({height.least - 4}rem, {100 * height.share}vh - 20rem)"
    html_table(["Largest labels", "Edges in the forest"], rows, height=tall)


@_cached
def reads_well_whole(instance: Instance, arranged_by: Labels) -> bool:
    return forest.can_draw_whole(instance) and not is_tangled(
        instance, places_for(instance, arranged_by)
    )


def show_whole_graph(
    instance: Instance, arranged_by: Labels, key: str, height: views.Height
) -> None:
    view = forest.whole_graph_view(instance, places_for(instance, arranged_by))
    views.show("forest", json.dumps(view), key, height)


@_cached
def _forest(
    instance: Instance, labels: Labels, arranged_by: Labels, faint: bool, starred: Labels
) -> str:
    places = places_for(instance, arranged_by)
    return json.dumps(forest.forest_view(instance, places, labels, faint, starred))


@_cached
def _summary(instance: Instance, labels: Labels) -> tuple[str, list[tuple[str, str]]]:
    edges = spanning_forest(instance, labels)
    isolated = instance.n - len(np.unique(edges[:, :2]))
    counts = np.bincount(edges[:, 2], minlength=len(instance.labels))
    largest = sorted(labels, key=lambda label: -counts[label])[:_MOST_LISTED]
    sentence = (
        f"Too big to draw: the limit is {MAX_VERTICES:,} vertices. The forest has "
        f"{counted(len(edges), 'edge')} of {counted(len(labels), 'label')}, in "
        f"{counted(instance.n - len(edges), 'component')}; {isolated:,} of those are "
        "single vertices."
    )
    return sentence, [(dot(colour(at), instance.labels[at]), f"{counts[at]:,}") for at in largest]
