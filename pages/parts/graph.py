"""The forest on a page, or a summary of it where it is too big to draw."""

import json
from functools import lru_cache
from html import escape

import numpy as np
import streamlit as st

from klsf_core.figures import forest
from klsf_core.figures.layout import Places, has_own_layout, layout
from klsf_core.figures.style import colour
from klsf_core.instance import Instance
from klsf_core.result import spanning_forest
from klsf_core.words import counted
from pages.parts import views
from pages.parts.text import dot, html_table

_MOST_LISTED = 100
Labels = tuple[int, ...]


def is_drawable(instance: Instance) -> bool:
    return instance.n <= forest.MAX_VERTICES


def places_for(instance: Instance, arranged_by: Labels) -> Places:
    if instance.positions is not None:
        return layout(instance, ())
    return _computed_places(
        instance, () if has_own_layout(instance) else tuple(sorted(arranged_by))
    )


_computed_places = lru_cache(maxsize=32)(layout)


@lru_cache(maxsize=48)
def _forest_json(
    instance: Instance, places: bytes, to_scale: bool, labels: Labels, faint: bool, starred: Labels
) -> str:
    """`to_scale` only tells apart equal graphs with and without positions."""
    unpacked = np.frombuffer(places).reshape(-1, 2)
    return json.dumps(forest.forest_view(instance, unpacked, labels, faint, starred))


def show_forest(
    instance: Instance,
    labels: Labels,
    arranged_by: Labels,
    key: str,
    height: str,
    faint: bool = False,
    starred: Labels = (),
) -> None:
    labels = tuple(sorted(labels))
    if not is_drawable(instance):
        _summarise(instance, labels, height)
        return
    places = places_for(instance, arranged_by).tobytes()
    view = _forest_json(instance, places, instance.positions is not None, labels, faint, starred)
    views.show("forest", view, key, height)


@lru_cache(maxsize=8)
def _summary(instance: Instance, labels: Labels) -> tuple[str, list[tuple[str, str]]]:
    edges = spanning_forest(instance, labels)
    isolated = instance.n - len(np.unique(edges[:, :2]))
    counts = np.bincount(edges[:, 2], minlength=len(instance.labels))
    largest = sorted(labels, key=lambda label: -counts[label])[:_MOST_LISTED]
    sentence = (
        f"Too big to draw: the limit is {forest.MAX_VERTICES:,} vertices. The forest has "
        f"{counted(len(edges), 'edge')} of {counted(len(labels), 'label')}, in "
        f"{counted(instance.n - len(edges), 'component')}; {isolated:,} of those are "
        "single vertices."
    )
    return sentence, [(dot(colour(at), instance.labels[at]), f"{counts[at]:,}") for at in largest]


def _summarise(instance: Instance, labels: Labels, height: str) -> None:
    sentence, rows = _summary(instance, labels)
    st.html(f"<p>{escape(sentence)}</p>")
    html_table(["Largest labels", "Edges in the forest"], rows, height=f"calc({height} - 5rem)")
