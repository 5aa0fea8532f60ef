"""Converts between networkx graphs and instances."""

import json
import math
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import Any

import networkx as nx
import numpy as np

from klsf_core.errors import InputError, quoted, real_number, whole_number
from klsf_core.formats.names import mended_instance
from klsf_core.formats.tables.column_titles import bare
from klsf_core.formats.tables.column_values import Column, label_candidates, other_labels_note
from klsf_core.formats.tables.edge_layout import SAMPLE_ROWS
from klsf_core.formats.tables.positions import find_axes, without_zero
from klsf_core.formats.text import tidy
from klsf_core.problem.instance import Instance, caption_vertices, place_vertices
from klsf_core.problem.limits import check_size
from klsf_core.words import listed

# A parser uses these graph attributes to say that y grows downward, and to pass on a note.
DOWNWARD, NOTE = "klsf_downward", "klsf_note"
# OSMnx calls its coordinates x and y. The attribute "crs" says if they are longitude and latitude.
_DEGREES = re.compile(r"epsg:4326\b|proj=longlat", re.IGNORECASE)


class LabelNeeded(InputError):
    """The user must say which edge attribute is the label. `attributes` lists the choices."""

    def __init__(self, message: str, attributes: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.attributes = attributes


def from_networkx(graph: Any, *, label: str | None = None, name: str = "graph") -> Instance:
    """Make an instance from a networkx graph.

    Directions are ignored. Loops and repeated edges are dropped. Positions come from the node
    attributes x and y, or latitude and longitude, or pos.

    Parameters
    ----------
    graph
        A networkx graph of any class, with one label on each edge.
    label
        The edge attribute that holds the label. By default klsf finds it by its name and values.
    name
        The title of the instance.

    Returns
    -------
    Instance
        The labelled graph. Its `notes` say what was dropped or assumed.

    Raises
    ------
    InputError
        If `graph` is not a networkx graph, or is empty or too large. Also if an edge has no label
        or several, or if it is unclear which attribute is the label.

    Examples
    --------
    >>> import networkx as nx
    >>> import klsf_core as klsf
    >>> graph = nx.Graph([("Bay", "Hill", {"firm": "Bus"}), ("Hill", "Mill", {"firm": "Tram"})])
    >>> klsf.from_networkx(graph, label="firm").labels
    ('Bus', 'Tram')
    """
    if not isinstance(graph, nx.Graph):
        raise InputError(f"Expected a networkx graph, not a {type(graph).__name__}.")
    return _converted(graph, label, name, str)


def from_file_graph(graph: Any, label: str | None, name: str, as_written: bool = False) -> Instance:
    """Make an instance from a graph that was read from a file.

    Names that look the same become one name. In files that klsf wrote, names stay exactly as they
    are.
    """
    if "klsf_labels" in graph.graph:
        return _converted(graph, label, name, str)
    return _converted(graph, label, name, lambda v: tidy(str(v)) or str(v), as_written)


def _converted(
    graph: Any, label: str | None, name: str, spell: Callable[[Any], str], as_written: bool = True
) -> Instance:
    check_size(vertices=len(graph), edges=graph.number_of_edges())
    notes = [graph.graph[NOTE]] if NOTE in graph.graph else []
    attribute = label or _label_attribute(graph, notes)
    default = _defaults(graph).get(attribute)
    names = {node: spell(node) for node in graph}
    # Nodes such as 1 and "1" are not merged, so that `build_instance` refuses them.
    vertices = list(names.values()) if spell is str else list(dict.fromkeys(names.values()))
    places = {text: place for place, text in enumerate(vertices)}
    labels = {text: place for place, text in enumerate(_declared_labels(graph))}
    edges = []
    for u, v, value in graph.edges(data=attribute, default=default):
        if isinstance(value, list | set | tuple | dict | np.ndarray):
            raise InputError(
                f"The edge {quoted(u)}–{quoted(v)} has several labels, but only one is allowed."
            )
        if _is_missing(value):
            message = f"The edge {quoted(u)}–{quoted(v)} has no {quoted(attribute)}."
            others = edge_attributes(graph)
            raise LabelNeeded(message, others) if len(others) > 1 else InputError(message)
        edges.append(
            (places[names[u]], places[names[v]], labels.setdefault(spell(value), len(labels)))
        )
    if graph.is_directed():
        notes.append("The graph is directed, but its directions are ignored.")
    k = graph.graph.get("klsf_k")
    k = None if k is None else whole_number("k", k, 1)
    instance = replace(mended_instance(vertices, list(labels), edges, name, notes, as_written), k=k)
    nodes = {names[node]: data for node, data in graph.nodes(data=True)}
    instance = replace(instance, downward=bool(graph.graph.get(DOWNWARD)))
    is_in_degrees = bool(_DEGREES.search(str(graph.graph.get("crs"))))
    return _with_node_data(instance, nodes, is_in_degrees, is_ours="klsf_labels" in graph.graph)


def to_networkx(instance: Instance) -> Any:
    """Make a networkx graph from an instance.

    Parameters
    ----------
    instance
        The instance to convert.

    Returns
    -------
    networkx.MultiGraph
        A graph whose edges have the attribute "label". A node with a position has "x" and "y", or
        "longitude" and "latitude". The graph also carries k and the list of all labels, so that
        `from_networkx` can restore them.

    Examples
    --------
    >>> import klsf_core as klsf
    >>> instance = klsf.generate(n=10, labels=4, density=0.2)
    >>> klsf.from_networkx(klsf.to_networkx(instance)) == instance
    True
    """
    graph: Any = nx.MultiGraph(klsf_labels=json.dumps(instance.labels))
    if instance.k:
        graph.graph["klsf_k"] = instance.k
    graph.add_nodes_from(instance.vertices)
    for vertex, caption in zip(instance.vertices, instance.captions, strict=False):
        graph.nodes[vertex]["name"] = caption
    if instance.downward:
        graph.graph[DOWNWARD] = 1
    if instance.positions is not None:
        axes = ("longitude", "latitude") if instance.geographic else ("x", "y")
        for vertex, place in zip(instance.vertices, instance.positions.tolist(), strict=True):
            if not math.isnan(place[0]):
                graph.nodes[vertex].update(zip(axes, place, strict=True))
    for key, (u, v, label) in enumerate(instance.named_edges()):
        graph.add_edge(u, v, key, label=label)
    return graph


def edge_attributes(graph: Any) -> list[str]:
    """List the edge attributes that the user could choose as the label."""
    keys = {key for *_, data in graph.edges(data=True) for key in data if isinstance(key, str)}
    return sorted((keys | set(_defaults(graph))) - {"id", "key", "networkx_key"})


def _defaults(graph: Any) -> dict[str, Any]:
    defaults = graph.graph.get("edge_default")
    return defaults if isinstance(defaults, dict) else {}


def _is_missing(value: Any) -> bool:
    try:
        return value is None or value == "" or bool(value != value)
    except (TypeError, ValueError):  # pandas' NA and arrays are neither true nor false
        return True


def _label_attribute(graph: Any, notes: list[str]) -> str:
    names, defaults, columns = edge_attributes(graph), _defaults(graph), []
    sample = [defaults | data for *_, data in islice(graph.edges(data=True), SAMPLE_ROWS)]
    for place, title in enumerate(names):
        values = (data.get(title) for data in sample)
        cells = ["" if isinstance(v, dict) or _is_missing(v) else str(v) for v in values]
        columns.append(Column(place, title, cells))
    candidates = label_candidates(columns)
    if len(candidates) > 1:
        choices = listed(sorted(each.title for each in candidates))
        raise LabelNeeded(
            f"Any of the edge attributes {choices} could be the label. Say which.", names
        )
    if candidates and bare(candidates[0].title) != "label":
        notes.append(f"Took the edge attribute {quoted(candidates[0].title)} as the label.")
        notes += other_labels_note(candidates[0], columns)
    return candidates[0].title if candidates else "label"


def _declared_labels(graph: Any) -> list[str]:
    """Return the list of labels that klsf saves in its files, so that unused labels are kept."""
    try:
        return list(dict.fromkeys(map(str, json.loads(graph.graph.get("klsf_labels", "[]")))))
    except (ValueError, TypeError, RecursionError):
        raise InputError("The graph's klsf_labels attribute is damaged.") from None


def _with_node_data(
    instance: Instance, nodes: dict[str, dict[Any, Any]], is_in_degrees: bool, is_ours: bool
) -> Instance:
    places, captions, geographic = {}, {}, False
    for name, data in nodes.items():
        texts = (data.get(key) for key in ("label", "Label", "name", "Name", "title"))
        if caption := next(
            (text for text in texts if isinstance(text, str) and tidy(text) not in (name, "")), None
        ):
            captions[name] = caption
        if found := _position(data):
            places[name], geographic = found
    instance = caption_vertices(instance, captions)
    geographic |= is_in_degrees
    if geographic and not is_ours:
        places = without_zero(places)
    return place_vertices(instance, places, geographic) if places else instance


def _position(data: dict[Any, Any]) -> tuple[tuple[float, float], bool] | None:
    """Return a node's position and whether it is geographic, or None.

    Gephi and yEd keep it under `graphics` in GML, and under `viz` in GEXF.
    """
    viz = data.get("viz")
    for holder in (data, data.get("graphics"), isinstance(viz, dict) and viz.get("position")):
        if isinstance(holder, dict):
            values = {str(key): value for key, value in holder.items()}
            axes = find_axes(list(values), [str(value) for value in values.values()])
            pair: Any = (
                [list(values.values())[at] for at in axes[:2]] if axes else values.get("pos")
            )
            with suppress(TypeError, ValueError, OverflowError):  # then it has no position
                x, y = (real_number("A position", float(value)) for value in pair)
                return (x, y), bool(axes and axes[2])
    return None
