"""Builds the data that web/graph/forest.js draws, and decides whether a graph can be drawn."""

import json
from collections.abc import Iterable
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray
from pyvis.network import Network

from klsf_core.figures.label_styles import LabelStyles, styles_for
from klsf_core.figures.layout import MAX_VERTICES, Places, has_own_layout, shared_layout
from klsf_core.figures.network import network
from klsf_core.figures.own_colours import own_colours
from klsf_core.figures.palette import DASHES, ON_DARK, PALETTE
from klsf_core.figures.style import digest
from klsf_core.moves.spanning import spanning_forest
from klsf_core.problem.instance import Instance
from klsf_core.teaching.forest_difference import ForestDifference
from klsf_core.words import counted

_MOST_FAINT_EDGES = 1500
_MOST_WHOLE_EDGES = 400
_FEW_EDGES = 500


# How vertices move. With "fixed" they never do. "follow" starts at the given places, and lays out
# each new forest from the one before. "arrange" also lays out the first forest, because the given
# places were made for another. A set that the browser has drawn before returns to its old places.
Motion = Literal["fixed", "follow", "arrange"]


def recorded_motion(instance: Instance, is_fixed: bool) -> Motion:
    """Return how the vertices move while a run is played. A visitor may ask for fixed places."""
    return "fixed" if is_fixed or has_own_layout(instance) else "arrange"


def is_drawable(instance: Instance) -> bool:
    return instance.n <= MAX_VERTICES


def can_draw_whole(instance: Instance) -> bool:
    return is_drawable(instance) and instance.m <= _MOST_WHOLE_EDGES


def suits_faint_edges(instance: Instance) -> bool:
    """Whether its unused edges can lie behind a forest without hiding it."""
    return has_own_layout(instance) and instance.m < _FEW_EDGES


def faint_sample(edges: NDArray[np.int32]) -> NDArray[np.int32]:
    """Return as many of these edges as can be drawn faintly behind a forest."""
    return edges[:: len(edges) // _MOST_FAINT_EDGES + 1]


def graph_view(instance: Instance, drawn: Network, named: Iterable[int]) -> dict[str, Any]:
    """Return the data that every view of a graph needs, with the names of the `named` labels."""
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


def recorded_graph(
    instance: Instance, places: Places, edges: NDArray[np.int32], named: Iterable[int]
) -> dict[str, Any]:
    """Return the graph of a recording, with every edge that one of its steps may show.

    There may be tens of thousands, so the browser styles an edge only when a step shows it.
    """
    unstyled = [{"from": u, "to": v, "tag": label} for u, v, label in edges.tolist()]
    bare = network(instance, places, edges[:0], {})
    return graph_view(instance, bare, named) | {"edges": unstyled}


def forest_view(
    instance: Instance,
    places: Places,
    labels: tuple[int, ...],
    faint: bool = False,
    *,
    styles: LabelStyles | None = None,
) -> dict[str, Any]:
    """Return the view of a label set's forest. `faint` adds some or all unused edges behind it."""
    edges = spanning_forest(instance, labels)
    if faint:
        unused = instance.edges[~np.isin(instance.edges[:, 2], labels)]
        edges = np.concatenate((edges, faint_sample(unused)))
    styles = styles or styles_for(own_colours(instance), [labels])
    styles = {label: styles[label] for label in labels}
    view = graph_view(instance, network(instance, places, edges, styles), labels)
    view |= {"chosen": sorted(labels), "styles": styles, "faint": faint}
    return keyed(view | {"motion": "fixed" if has_own_layout(instance) else "follow"})


def compared_views(
    instance: Instance, difference: ForestDifference, styles: LabelStyles
) -> list[dict[str, Any]]:
    """Return the views of a seed's forest and of the best forest, both on the same layout."""
    found, best = difference.found, difference.best
    places = shared_layout(instance, np.concatenate((found.edges, best.edges)))
    views = []
    for side in (found, best):
        labels = (*side.own_labels, *difference.shared)
        own_styles = {label: styles[label] for label in labels}
        compared = {
            "shared": difference.shared,
            "joinedBySeed": found.own_vertices,
            "joinedByBest": best.own_vertices,
        }
        view = graph_view(instance, network(instance, places, side.edges, own_styles), labels)
        view |= {"chosen": labels, "styles": own_styles, "motion": "fixed", "compared": compared}
        views.append(keyed(view))
    return views


def used_labels(instance: Instance) -> tuple[int, ...]:
    """Return the labels that have at least one edge."""
    return tuple(np.unique(instance.edges[:, 2]).tolist())


def whole_graph_view(
    instance: Instance, places: Places, styles: LabelStyles | None = None
) -> dict[str, Any]:
    """Return the view of all edges, coloured by label."""
    used = used_labels(instance)
    styles = styles or styles_for(own_colours(instance), [used])
    view = graph_view(instance, network(instance, places, instance.edges, styles), used)
    return keyed(view | {"chosen": used, "styles": styles, "whole": True, "motion": "fixed"})


def titled(view: dict[str, Any], title: str) -> dict[str, Any]:
    """Return the view with a title for its saved pictures. The title is plain text."""
    return view | {"title": title, "key": digest([view["key"], title])}


def forest_title(problem: str, instance: Instance, labels: tuple[int, ...]) -> str:
    """Return the title of a saved forest. `problem` comes from `style.problem_title`."""
    components = counted(instance.n - len(spanning_forest(instance, labels)), "component")
    return f"{problem}: a forest with {components}"


def keyed(view: dict[str, Any]) -> dict[str, Any]:
    """Add a key made from the view's content. The browser redraws only when the key changes."""
    return view | {"key": digest(view)}
