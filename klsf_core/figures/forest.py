"""What web/forest.js needs beside a pyvis network, and when a graph can be drawn."""

import json
from collections.abc import Iterable
from typing import Any, Literal

import numpy as np
from pyvis.network import Network

from klsf_core.figures.label_styles import LabelStyles, styles_for
from klsf_core.figures.layout import MAX_VERTICES, Places, has_own_layout
from klsf_core.figures.network import network
from klsf_core.figures.palette import DASHES, ON_DARK, PALETTE
from klsf_core.figures.style import digest
from klsf_core.moves.spanning import spanning_forest
from klsf_core.problem.instance import Instance

_MOST_FAINT_EDGES = 1500
_MOST_WHOLE_EDGES = 400
_FEW_EDGES = 500


# "follow" draws the places given, then lays each new forest out from the one before. "arrange"
# does so from the first, since the places were made for another forest. With either, a set that
# the browser has drawn before goes back to its places.
Motion = Literal["fixed", "follow", "arrange"]


def is_drawable(instance: Instance) -> bool:
    return instance.n <= MAX_VERTICES


def can_draw_whole(instance: Instance) -> bool:
    return is_drawable(instance) and instance.m <= _MOST_WHOLE_EDGES


def suits_faint_edges(instance: Instance) -> bool:
    """Whether its unused edges can lie behind a forest without hiding it."""
    return has_own_layout(instance) and instance.m < _FEW_EDGES


def graph_view(instance: Instance, drawn: Network, named: Iterable[int]) -> dict[str, Any]:
    """`named` are the labels whose names the view may need."""
    nodes, edges, *_, options = drawn.get_network_data()
    return {
        # Their colours follow the theme.
        "nodes": [node | {"color": None} for node in nodes],
        "edges": edges,
        "options": json.loads(options),
        "names": {str(each): str(instance.labels[each]) for each in named},
        "colours": [(shade, ON_DARK[shade]) for shade in PALETTE],
        "dashes": DASHES,
        "identity": instance.fingerprint,
        "toScale": instance.positions is not None,
    }


def forest_view(
    instance: Instance,
    places: Places,
    labels: tuple[int, ...],
    faint: bool = False,
    starred: Iterable[int] = (),
    *,
    styles: LabelStyles | None = None,
    motion: Motion = "follow",
) -> dict[str, Any]:
    """The forest of a label set; with `faint`, over the unused edges or a sample of them."""
    edges = spanning_forest(instance, labels)
    if faint:
        unused = instance.edges[~np.isin(instance.edges[:, 2], labels)]
        edges = np.concatenate((edges, unused[:: len(unused) // _MOST_FAINT_EDGES + 1]))
    styles = styles or styles_for(len(instance.labels), [labels])
    styles = {label: styles[label] for label in labels}
    view = graph_view(instance, network(instance, places, edges, styles), labels)
    view |= {"chosen": sorted(labels), "styles": styles, "faint": faint, "starred": sorted(starred)}
    return keyed(view | {"motion": "fixed" if has_own_layout(instance) else motion})


def used_labels(instance: Instance) -> tuple[int, ...]:
    return tuple(np.unique(instance.edges[:, 2]).tolist())


def whole_graph_view(
    instance: Instance, places: Places, styles: LabelStyles | None = None
) -> dict[str, Any]:
    used = used_labels(instance)
    styles = styles or styles_for(len(instance.labels), [used])
    view = graph_view(instance, network(instance, places, instance.edges, styles), used)
    return keyed(view | {"chosen": used, "styles": styles, "whole": True, "motion": "fixed"})


def keyed(view: dict[str, Any]) -> dict[str, Any]:
    """The browser redraws only when the key changes."""
    return view | {"key": digest(view)}
