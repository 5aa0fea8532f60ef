"""Reads and writes klsf's own JSON, the only format that holds everything about an instance."""

import json
import math
from dataclasses import replace
from typing import Any

from klsf_core.errors import InputError, quoted, real_number, whole_number
from klsf_core.formats.saved_json import load, stamp, stamped
from klsf_core.problem.instance import Instance, build_instance, caption_vertices, place_vertices
from klsf_core.problem.label_colours import colour_labels, hex_colour
from klsf_core.problem.limits import MAX_VERTICES, check_size
from klsf_core.words import counted


def write_json(instance: Instance) -> bytes:
    document = stamp("instance") | {
        "name": instance.name,
        "k": instance.k,
        "vertices": instance.vertices,
        "labels": instance.labels,
        "edges": instance.edges.tolist(),
    }
    if instance.positions is not None:
        places = [None if math.isnan(x) else [x, y] for x, y in instance.positions.tolist()]
        document |= {"positions": places, "geographic": instance.geographic}
    document |= {"captions": instance.captions} if instance.captions else {}
    document |= {"downward": True} if instance.downward else {}
    # Version 2 only adds the colours. Without them, a file also opens in an older klsf.
    document |= {"colours": instance.colours} if instance.colours else {"version": 1}
    fields = (
        f' "{key}": {json.dumps(value, ensure_ascii=False)}' for key, value in document.items()
    )
    return ("{\n" + ",\n".join(fields) + "\n}\n").encode()


def read_json(text: str, name: str) -> Instance:
    """Read an instance from JSON text. `name` is used if the JSON gives no name."""
    return from_document(parse_json(text), name)


def parse_json(text: str) -> Any:
    """Parse JSON text, after checking that it is not too large."""
    check_size(edges=max(text.count("["), text.count("{")) - 2 * MAX_VERTICES)
    return load(text)


def from_document(document: Any, name: str) -> Instance:
    """Check a parsed JSON document, and build its instance."""
    document = stamped(document, "instance")
    vertices, labels = _names(document, "vertices"), _names(document, "labels")
    edges = _list(document, "edges")
    limits = (len(vertices), len(vertices), len(labels))
    for place, edge in enumerate(edges, 1):
        if not (
            isinstance(edge, list)
            and len(edge) == 3
            and all(type(at) is int and 0 <= at < end for at, end in zip(edge, limits, strict=True))
        ):
            raise InputError(
                f"Edge {place}, {quoted(edge)}, is not [u, v, label]. These must be indices into "
                "the lists of vertices and labels, counted from 0."
            )
    k = document.get("k")
    instance = build_instance(
        vertices,
        labels,
        edges,
        name=str(document.get("name") or name).encode(errors="replace").decode(),
        k=None if k is None else whole_number("k", k, 1),
    )
    if document.get("captions"):
        if len(captions := _names(document, "captions")) != len(vertices):
            raise InputError(f"There are {len(captions)} captions for {len(vertices)} vertices.")
        by_name = zip(map(str, vertices), map(str, captions), strict=True)
        instance = caption_vertices(instance, dict(by_name))
    if document["version"] > 1 and document.get("colours"):
        instance = colour_labels(instance, labels, _colours(document, len(labels)))
    instance = replace(instance, downward=bool(document.get("downward")))
    if document.get("positions") is None:
        return instance
    places = _list(document, "positions")
    if len(places) != len(vertices):
        raise InputError(f"There are {len(places)} positions for {len(vertices)} vertices.")
    known = {str(v): _pair(place) for v, place in zip(vertices, places, strict=True) if place}
    return place_vertices(instance, known, bool(document.get("geographic")))


def _list(document: dict[str, Any], key: str) -> list[Any]:
    if not isinstance(value := document.get(key), list):
        raise InputError(f'The JSON has no list "{key}".')
    return value


def _names(document: dict[str, Any], key: str) -> list[Any]:
    for name in (names := _list(document, key)):
        if type(name) not in (int, str):
            raise InputError(f'"{key}" holds {quoted(name)}, but names are text or whole numbers.')
    return names


def _colours(document: dict[str, Any], label_count: int) -> list[Any]:
    if len(colours := _list(document, "colours")) != label_count:
        raise InputError(
            f'"colours" has {counted(len(colours), "value")} for {counted(label_count, "label")}.'
        )
    for colour in colours:
        if colour not in ("", None) and not hex_colour(colour):
            raise InputError(
                f'"colours" holds {quoted(colour)}, but a colour looks like "#0055aa".'
            )
    return colours


def _pair(place: object) -> tuple[float, float]:
    if not isinstance(place, list) or len(place) != 2:
        raise InputError(f"The position {quoted(place)} is not [x, y].")
    return real_number("x", place[0]), real_number("y", place[1])
