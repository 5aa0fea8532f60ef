"""networkx graphs, and through them GraphML and GML."""

import io
import json
import math
import re
import warnings
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import networkx as nx

from klsf_core.errors import InputError, quoted, real_number, whole_number
from klsf_core.formats.columns import label_candidates
from klsf_core.formats.positions import find_axes
from klsf_core.problem.instance import Instance, build_instance, place_vertices
from klsf_core.problem.limits import check_size
from klsf_core.words import listed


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
    check_size(vertices=len(graph), edges=graph.number_of_edges())
    attribute = label or _label_attribute(graph)
    default = graph.graph.get("edge_default", {}).get(attribute)
    vertices = {node: place for place, node in enumerate(graph)}
    labels = {text: place for place, text in enumerate(_declared_labels(graph))}
    edges = []
    for u, v, value in graph.edges(data=attribute, default=default):
        if value is None or value == "":
            message = f"The edge {quoted(u)}–{quoted(v)} has no {quoted(attribute)}."
            others = _attributes(graph)
            raise LabelNeeded(message, others) if len(others) > 1 else InputError(message)
        if isinstance(value, list | set | tuple | dict):
            raise InputError(
                f"The edge {quoted(u)}–{quoted(v)} has several labels; one is allowed."
            )
        edges.append((vertices[u], vertices[v], labels.setdefault(str(value), len(labels))))
    k = graph.graph.get("klsf_k")
    instance = build_instance(
        list(vertices),
        list(labels),
        edges,
        name=name,
        k=None if k is None else whole_number("k", k, 1),
        notes=["The graph is directed; directions are ignored."] if graph.is_directed() else [],
    )
    return _with_node_positions(instance, graph)


def to_networkx(instance: Instance) -> Any:
    """A MultiGraph with a "label" on each edge."""
    graph: Any = nx.MultiGraph(klsf_labels=json.dumps(instance.labels))
    if instance.k:
        graph.graph["klsf_k"] = instance.k
    graph.add_nodes_from(instance.vertices)
    if instance.positions is not None:
        axes = ("longitude", "latitude") if instance.geographic else ("x", "y")
        for vertex, place in zip(instance.vertices, instance.positions.tolist(), strict=True):
            if not math.isnan(place[0]):
                graph.nodes[vertex].update(zip(axes, place, strict=True))
    for key, (u, v, label) in enumerate(instance.named_edges()):
        graph.add_edge(u, v, key, label=label)
    return graph


def read_graphml(text: str, name: str, label: str | None) -> Instance:
    if "<!ENTITY" in text:
        raise InputError("The GraphML declares entities, which klsf does not expand.")
    check_size(vertices=len(re.findall(r"<node\s", text)), edges=text.count("<edge "))
    graph = _parsed("GraphML", lambda: nx.parse_graphml(text.lstrip(), force_multigraph=True))
    instance = from_networkx(graph, label=label, name=name)
    if len(re.findall(r"<graph[\s>]", text)) > 1:
        return replace(instance, notes=(*instance.notes, "Of several graphs, read the first."))
    return instance


def read_gml(text: str, name: str, label: str | None) -> Instance:
    nodes, edges = (
        sum(1 for _ in re.finditer(rf"\b{word}\s*\[", text)) for word in ("node", "edge")
    )
    check_size(vertices=nodes, edges=edges)
    if not re.search(r"^\s*multigraph\s+1", text, re.MULTILINE):
        # networkx refuses parallel edges unless the file announces them.
        text = re.sub(r"\bgraph\s*\[", r"\g<0> multigraph 1 ", text, count=1)
    graph = _parsed("GML", lambda: nx.parse_gml(text.split("\n"), label="id"))
    names = {node: str(title) for node, title in graph.nodes(data="label") if title is not None}
    if len(set(names.values())) == len(graph):
        graph = nx.relabel_nodes(graph, names)
    return from_networkx(graph, label=label, name=name)


def write_graphml(instance: Instance) -> bytes:
    output = io.BytesIO()
    nx.write_graphml(to_networkx(instance), output)
    return output.getvalue()


def write_gml(instance: Instance) -> bytes:
    return "\n".join([*nx.generate_gml(to_networkx(instance)), ""]).encode()


def _parsed(kind: str, parse: Callable[[], Any]) -> Any:
    try:
        with warnings.catch_warnings(action="ignore"):
            return parse()
    except Exception as error:  # networkx lets many built-in errors through on a damaged file
        raise InputError(f"The {kind} is damaged or cut off: {str(error)[:200]}.") from None


def _attributes(graph: Any) -> list[str]:
    keys = {str(key) for *_, data in graph.edges(data=True) for key in data}
    return sorted((keys | set(graph.graph.get("edge_default", ()))) - {"id", "key"})


def _label_attribute(graph: Any) -> str:
    titles = _attributes(graph)
    candidates = [titles[place] for place in label_candidates(titles)] or titles
    if len(candidates) > 1:
        doubt = f"Any of the edge attributes {listed(candidates)} could be the label. Say which."
        raise LabelNeeded(doubt, titles)
    return candidates[0] if candidates else "label"


def _declared_labels(graph: Any) -> list[str]:
    """The list that our own files carry, so that unused labels survive."""
    try:
        return list(dict.fromkeys(map(str, json.loads(graph.graph.get("klsf_labels", "[]")))))
    except (ValueError, TypeError, RecursionError):
        raise InputError("The graph's klsf_labels attribute is damaged.") from None


def _with_node_positions(instance: Instance, graph: Any) -> Instance:
    places, geographic = {}, False
    for node, data in graph.nodes(data=True):
        pair = data.get("pos")
        if axes := find_axes([str(key) for key in data]):
            values = list(data.values())
            pair, geographic = (values[axes[0]], values[axes[1]]), axes[2]
        try:
            x, y = (real_number("A position", float(value)) for value in pair)
        except (TypeError, ValueError):
            continue  # `place_vertices` reports how many have none
        places[str(node)] = (x, y)
    return place_vertices(instance, places, geographic) if places else instance
