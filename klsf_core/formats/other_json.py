"""Reads the JSON of other programs: Cytoscape's networks, and plain lists of edges."""

import json
from collections.abc import Iterator
from typing import Any

from klsf_core.errors import InputError
from klsf_core.formats.graph_files import parse_node_link
from klsf_core.formats.networks import DOWNWARD
from klsf_core.formats.tables.delimited import Row, within_cell_limit
from klsf_core.formats.tables.workbook import cell_text
from klsf_core.problem.limits import check_size

_MOST_FIELDS = 200


def parse_cytoscape(document: Any) -> Any:
    """Return the networkx graph in Cytoscape's JSON, or None if the document is something else."""
    elements = document.get("elements") if isinstance(document, dict) else document
    if isinstance(elements, dict):
        groups = [elements.get("nodes", []), elements.get("edges", [])]
        elements = [each for group in groups if isinstance(group, list) for each in group]
    if not elements or not isinstance(elements, list):
        return None
    if not all(isinstance(each, dict) and isinstance(each.get("data"), dict) for each in elements):
        return None
    nodes, links = [], []
    for each in elements:
        if "source" in each["data"] and "target" in each["data"]:
            links.append(each["data"])
        else:
            nodes.append(each["data"] | {"graphics": each.get("position")})
    graph = parse_node_link({"nodes": nodes, "links": links})
    graph.graph[DOWNWARD] = any(node["graphics"] for node in nodes)
    return graph


def list_rows(document: Any) -> Iterator[Row] | None:
    """Return a JSON list as the rows of a table, or None if the document is something else.

    The list may stand alone, or be the only list in an object. Its items are lists or objects.
    """
    if isinstance(document, dict):
        lists = [value for value in document.values() if isinstance(value, list)]
        document = lists[0] if len(lists) == 1 else None
    if not document or not isinstance(document, list):
        return None
    check_size(edges=len(document))
    if all(isinstance(item, list) for item in document):
        rows = ((number, _cells(item)) for number, item in enumerate(document, 1) if item)
        return within_cell_limit(rows, sum(map(len, document)))
    return _object_rows(document) if all(isinstance(item, dict) for item in document) else None


def _object_rows(items: list[dict[str, Any]]) -> Iterator[Row]:
    titles = list(dict.fromkeys(key for item in items for key in item))
    if not 0 < len(titles) <= _MOST_FIELDS:
        raise InputError(f"The objects in a JSON list need 1 to {_MOST_FIELDS} different fields.")
    yield 0, titles
    for number, item in enumerate(items, 1):
        yield number, _cells([item.get(title) for title in titles])


def _cells(values: list[Any]) -> list[str]:
    return [
        json.dumps(value, ensure_ascii=False) if isinstance(value, list) else cell_text(value)
        for value in values
    ]
