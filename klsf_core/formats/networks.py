"""networkx graphs, to and from instances."""

import json
import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import Any

import networkx as nx
import numpy as np

from klsf_core.errors import InputError, quoted, real_number, whole_number
from klsf_core.formats.input_notes import with_remarks
from klsf_core.formats.tables.column_titles import bare
from klsf_core.formats.tables.column_values import Column, label_among
from klsf_core.formats.tables.layout import SAMPLE_ROWS
from klsf_core.formats.tables.positions import find_axes
from klsf_core.formats.text import tidy
from klsf_core.problem.instance import Instance, build_instance, caption_vertices, place_vertices
from klsf_core.problem.limits import check_size
from klsf_core.words import listed

DOWNWARD, NOTE = "klsf_downward", "klsf_note"  # what a parser tells us, as attributes of the graph


class LabelNeeded(InputError):
    """The user must say which of the edges' `attributes` is the label."""

    def __init__(self, message: str, attributes: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.attributes = attributes


def from_networkx(graph: Any, *, label: str | None = None, name: str = "graph") -> Instance:
    """`label` is the edge attribute to use, where it has no telling name such as "label".

    Positions come from the node attributes x and y, latitude and longitude, or pos.
    """
    if not isinstance(graph, nx.Graph):
        raise InputError(f"Expected a networkx graph, not a {type(graph).__name__}.")
    return _converted(graph, label, name, str)


def from_file_graph(graph: Any, label: str | None, name: str) -> Instance:
    """Spellings that look the same become one, except in our own files, whose names are exact."""
    is_ours = "klsf_labels" in graph.graph
    return _converted(graph, label, name, str if is_ours else lambda v: tidy(str(v)) or str(v))


def _converted(graph: Any, label: str | None, name: str, spell: Callable[[Any], str]) -> Instance:
    check_size(vertices=len(graph), edges=graph.number_of_edges())
    notes = [graph.graph[NOTE]] if NOTE in graph.graph else []
    attribute = label or _label_attribute(graph, notes)
    default = _defaults(graph).get(attribute)
    names = {node: spell(node) for node in graph}
    # Nodes such as 1 and "1" stay two, so that `build_instance` refuses them.
    vertices = list(names.values()) if spell is str else list(dict.fromkeys(names.values()))
    places = {text: place for place, text in enumerate(vertices)}
    labels = {text: place for place, text in enumerate(_declared_labels(graph))}
    edges = []
    for u, v, value in graph.edges(data=attribute, default=default):
        if isinstance(value, list | set | tuple | dict | np.ndarray):
            raise InputError(
                f"The edge {quoted(u)}–{quoted(v)} has several labels; one is allowed."
            )
        if _is_missing(value):
            message = f"The edge {quoted(u)}–{quoted(v)} has no {quoted(attribute)}."
            others = edge_attributes(graph)
            raise LabelNeeded(message, others) if len(others) > 1 else InputError(message)
        edges.append(
            (places[names[u]], places[names[v]], labels.setdefault(spell(value), len(labels)))
        )
    if graph.is_directed():
        notes.append("The graph is directed; directions are ignored.")
    k = graph.graph.get("klsf_k")
    k = None if k is None else whole_number("k", k, 1)
    instance = with_remarks(
        build_instance(vertices, list(labels), edges, name=name, k=k, notes=notes)
    )
    nodes = {names[node]: data for node, data in graph.nodes(data=True)}
    return _with_node_data(replace(instance, downward=bool(graph.graph.get(DOWNWARD))), nodes)


def to_networkx(instance: Instance) -> Any:
    """A MultiGraph with a "label" on each edge."""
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
    keys = {key for *_, data in graph.edges(data=True) for key in data if isinstance(key, str)}
    return sorted((keys | set(_defaults(graph))) - {"id", "key", "networkx_key"})


def _defaults(graph: Any) -> dict[str, Any]:
    defaults = graph.graph.get("edge_default")
    return defaults if isinstance(defaults, dict) else {}


def _is_missing(value: Any) -> bool:
    try:
        return value is None or value == "" or bool(value != value)
    except (TypeError, ValueError):  # pandas' NA has no truth value, nor has an array
        return True


def _label_attribute(graph: Any, notes: list[str]) -> str:
    names, defaults, columns = edge_attributes(graph), _defaults(graph), []
    sample = [defaults | data for *_, data in islice(graph.edges(data=True), SAMPLE_ROWS)]
    for place, title in enumerate(names):
        values = (data.get(title) for data in sample)
        cells = ["" if isinstance(v, dict) or _is_missing(v) else str(v) for v in values]
        columns.append(Column(place, title, cells))
    candidates = label_among(columns)
    if len(candidates) > 1:
        rivals = listed(sorted(each.title for each in candidates))
        raise LabelNeeded(
            f"Any of the edge attributes {rivals} could be the label. Say which.", names
        )
    if candidates and bare(candidates[0].title) != "label":
        notes.append(f"Took the edge attribute {quoted(candidates[0].title)} as the label.")
    return candidates[0].title if candidates else "label"


def _declared_labels(graph: Any) -> list[str]:
    """The list that our own files carry, so that unused labels survive."""
    try:
        return list(dict.fromkeys(map(str, json.loads(graph.graph.get("klsf_labels", "[]")))))
    except (ValueError, TypeError, RecursionError):
        raise InputError("The graph's klsf_labels attribute is damaged.") from None


def _with_node_data(instance: Instance, nodes: dict[str, dict[Any, Any]]) -> Instance:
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
    return place_vertices(instance, places, geographic) if places else instance


def _position(data: dict[Any, Any]) -> tuple[tuple[float, float], bool] | None:
    """Gephi and yEd keep it under `graphics` in GML, and under `viz` in GEXF."""
    viz = data.get("viz")
    for holder in (data, data.get("graphics"), isinstance(viz, dict) and viz.get("position")):
        if isinstance(holder, dict):
            values = {str(key): value for key, value in holder.items()}
            axes = find_axes(list(values), [str(value) for value in values.values()])
            pair: Any = (
                [list(values.values())[at] for at in axes[:2]] if axes else values.get("pos")
            )
            with suppress(TypeError, ValueError, OverflowError):  # `place_vertices` counts these
                x, y = (real_number("A position", float(value)) for value in pair)
                return (x, y), bool(axes and axes[2])
    return None
