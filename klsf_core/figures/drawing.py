"""Builds the graph that web/editor/draw.js edits, and reads the graph that it sends back."""

from collections import Counter
from itertools import product
from typing import Any

import numpy as np

from klsf_core.errors import InputError
from klsf_core.figures.label_styles import LabelStyles, styles_for
from klsf_core.figures.layout import Places, layout
from klsf_core.figures.own_colours import own_colours
from klsf_core.figures.palette import DASHES
from klsf_core.formats.instance_json import from_document
from klsf_core.formats.saved_json import stamp
from klsf_core.problem.instance import Instance

MOST_VERTICES, MOST_EDGES = 60, 5000
SHEET = (1000, 600)  # the width and height on which a drawing starts; y grows downwards
NEW_LABELS = ("Blue", "Orange", "Green", "Red", "Purple", "Cyan", "Brown", "Pink", "Olive", "Grey")
BLANK: dict[str, Any] = {"name": "Drawing", "labels": list(NEW_LABELS[:4])}
BLANK |= {"vertices": [], "positions": [], "edges": [], "colours": []}

_FILLED = 0.88  # the share of the sheet that a graph from elsewhere takes


def why_not_editable(instance: Instance) -> str | None:
    """Return why this graph is too large to draw on, or None if it is not."""
    for count, most, noun in (
        (instance.n, MOST_VERTICES, "vertices"),
        (instance.m, MOST_EDGES, "edges"),
    ):
        if count > most:
            return f"{instance.name} has {count:,} {noun}, and a drawing may have {most:,}."
    return None


def as_drawing(instance: Instance, is_drawn: bool) -> dict[str, Any]:
    """Return the graph in the editor's form. One that `is_drawn` keeps its exact positions."""
    return {
        "name": instance.name if is_drawn else f"{instance.name}, redrawn",
        "vertices": _shown_names(instance),
        "positions": _on_sheet(instance, is_drawn).round().tolist(),
        "labels": [str(label) for label in instance.labels],
        "edges": instance.edges.tolist(),
        "colours": list(instance.colours),
    }


def drawn_instance(drawing: object) -> Instance:
    """Return the instance of a graph in the editor's form, after checking it."""
    if not isinstance(drawing, dict):
        raise InputError("The drawing could not be read.")
    instance = from_document(drawing | stamp("instance") | {"downward": True}, "Drawing")
    if reason := why_not_editable(instance):
        raise InputError(reason)
    return instance


def label_looks(instance: Instance, styles: LabelStyles) -> list[tuple[object, ...]]:
    """Return each label's name, its colours in the two themes, and its dashes."""
    return [
        (str(instance.labels[label]), style.shade, style.dark_shade, DASHES[style.dashes])
        for label, style in styles.items()
    ]


def blank_looks(blank: dict[str, Any]) -> list[tuple[object, ...]]:
    """Like `label_looks`, for a drawing that has no vertex yet and so is no instance."""
    instance = drawn_instance(blank | {"vertices": ["A"], "positions": None})
    return label_looks(instance, styles_for(own_colours(instance), [range(len(instance.labels))]))


def _shown_names(instance: Instance) -> list[str]:
    """Return the names that pictures show. Where two are equal, each gets its id too."""
    ids = [str(vertex) for vertex in instance.vertices]
    captions = instance.captions or ids
    uses = Counter(captions)
    pairs = zip(captions, ids, strict=True)
    return [caption if uses[caption] == 1 else f"{caption} ({id})" for caption, id in pairs]


def _on_sheet(instance: Instance, is_drawn: bool) -> Places:
    if is_drawn and instance.positions is not None:
        return _with_gaps_filled(instance.positions.copy())
    places = layout(instance, tuple(range(len(instance.labels)))) * (1, -1)
    low, high = places.min(axis=0), places.max(axis=0)
    scale = _FILLED / max(float(((high - low) / SHEET).max()), 1e-9)
    return np.asarray((places - (low + high) / 2) * scale + np.array(SHEET) / 2)


def _with_gaps_filled(places: Places) -> Places:
    """Put each vertex that has no position, as after an edit of the table, where there is room."""
    spots = np.array(list(product(*(np.linspace(0.08 * side, 0.92 * side, 13) for side in SHEET))))
    for vertex in np.flatnonzero(np.isnan(places).any(axis=1)):
        room = np.nanmin(np.linalg.norm(spots[:, None] - places, axis=2), axis=1)
        places[vertex] = spots[room.argmax()]
    return places
