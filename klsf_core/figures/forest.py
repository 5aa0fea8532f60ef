"""A graph as a pyvis network, in the form that web/forest.js draws."""

import hashlib
import json
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pyvis.network import Network

from klsf_core.figures.layout import Places, has_own_layout
from klsf_core.figures.palette import ON_DARK, colour
from klsf_core.moves.spanning import spanning_forest
from klsf_core.problem.instance import Instance

MAX_VERTICES = 1500
_MOST_FAINT_EDGES = 1500
_MOST_WHOLE_EDGES = 400
_FEW_EDGES = 500
_OPTIONS = {
    "physics": {"enabled": False},
    "layout": {"improvedLayout": False},
    "interaction": {"dragNodes": False, "selectConnectedEdges": False, "tooltipDelay": 80},
    "edges": {"smooth": False, "chosen": False},
    "nodes": {"chosen": False},
}


def is_drawable(instance: Instance) -> bool:
    return instance.n <= MAX_VERTICES


def can_draw_whole(instance: Instance) -> bool:
    return is_drawable(instance) and instance.m <= _MOST_WHOLE_EDGES


def suits_faint_edges(instance: Instance) -> bool:
    """Whether its unused edges can lie behind a forest without hiding it."""
    return has_own_layout(instance) and instance.m < _FEW_EDGES


def network_data(
    instance: Instance, places: Places, edges: NDArray[np.int32], named: Iterable[int]
) -> dict[str, Any]:
    """`named` are the labels whose names and colours the view may need."""
    network = Network()
    for vertex, (x, y) in enumerate(_in_unit_box(places).tolist()):
        network.add_node(vertex, label=str(instance.vertices[vertex]), x=x, y=y)
    # Not add_edge: it drops parallel edges and takes quadratic time.
    network.edges.extend({"from": u, "to": v, "tag": label} for u, v, label in edges.tolist())
    return {
        "nodes": [{key: node[key] for key in ("id", "label", "x", "y")} for node in network.nodes],
        "edges": network.edges,
        "options": _OPTIONS,
        "labels": {
            str(each): [str(instance.labels[each]), colour(each), ON_DARK[colour(each)]]
            for each in named
        },
        "toScale": instance.positions is not None,
    }


def forest_view(
    instance: Instance,
    places: Places,
    labels: tuple[int, ...],
    faint: bool = False,
    starred: Iterable[int] = (),
) -> dict[str, Any]:
    """The forest of a label set; with `faint`, over the unused edges or a sample of them."""
    edges = spanning_forest(instance, labels)
    if faint:
        unused = instance.edges[~np.isin(instance.edges[:, 2], labels)]
        edges = np.concatenate((edges, unused[:: len(unused) // _MOST_FAINT_EDGES + 1]))
    view = network_data(instance, places, edges, labels)
    return keyed(view | {"chosen": sorted(labels), "faint": faint, "starred": sorted(starred)})


def whole_graph_view(instance: Instance, places: Places) -> dict[str, Any]:
    used = np.unique(instance.edges[:, 2]).tolist()
    view = network_data(instance, places, instance.edges, used)
    return keyed(view | {"chosen": used, "whole": True})


def keyed(view: dict[str, Any]) -> dict[str, Any]:
    """The browser redraws only when the key changes."""
    return view | {"key": hashlib.sha256(json.dumps(view).encode()).hexdigest()[:16]}


def _in_unit_box(places: Places) -> Places:
    shifted = places - places.min(axis=0)
    return np.asarray((shifted / (shifted.max() or 1)).round(4))
