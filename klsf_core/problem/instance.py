"""A labelled graph, held in one canonical order so that equal graphs give equal runs."""

import hashlib
import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike, NDArray

from klsf_core.errors import InputError, quoted
from klsf_core.problem.limits import check_size
from klsf_core.words import counted

Name = int | str
NamedEdge = tuple[Name, Name, Name]

_PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,14}")
_OPENING_EDGES = 3
_UNPRINTABLE = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_LONE_SURROGATE = re.compile("[\ud800-\udfff]")


@dataclass(frozen=True, eq=False, repr=False)
class Instance:
    """Make one with `generate`, `read_instances`, `from_dataframe` or `from_networkx`."""

    vertices: tuple[Name, ...]
    labels: tuple[Name, ...]
    edges: NDArray[np.int32]  # rows of indices (u, v, label); u < v; sorted by label
    name: str = "instance"
    k: int | None = None
    positions: NDArray[np.float64] | None = None  # rows of (x, y); NaN where unknown
    geographic: bool = False  # x is longitude and y is latitude
    notes: tuple[str, ...] = ()  # what was dropped or assumed while reading
    captions: tuple[str, ...] = ()  # what pictures call the vertices, where a file says
    downward: bool = False  # y grows down the screen, as in yEd
    opening: tuple[NamedEdge, ...] = ()  # the first few edges, in the order they were given

    @property
    def n(self) -> int:
        return len(self.vertices)

    @property
    def m(self) -> int:
        return len(self.edges)

    @cached_property
    def fingerprint(self) -> str:
        """Identifies the names and edges, whatever format they came from."""
        digest = hashlib.sha256(json.dumps([self.vertices, self.labels]).encode())
        digest.update(self.edges.astype("<i4").tobytes())
        return digest.hexdigest()[:16]

    def named_edges(self, rows: NDArray[np.int32] | None = None) -> list[NamedEdge]:
        vertices, labels = self.vertices, self.labels
        rows = self.edges if rows is None else rows
        return [(vertices[u], vertices[v], labels[label]) for u, v, label in rows.tolist()]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instance) and self.fingerprint == other.fingerprint

    def __hash__(self) -> int:
        return hash(self.fingerprint)

    def __repr__(self) -> str:
        return f"<Instance {self.name!r}: n={self.n}, m={self.m}, labels={len(self.labels)}>"


def build_instance(
    vertices: Sequence[object],
    labels: Sequence[object],
    edges: ArrayLike,
    *,
    name: str = "instance",
    k: int | None = None,
    notes: Iterable[str] = (),
) -> Instance:
    """Sort the names, renumber the index triples to match, and drop loops and repeats."""
    rows = np.asarray(edges, dtype=np.int32).reshape(-1, 3)
    check_size(len(vertices), len(labels), len(rows))
    if not len(vertices):
        raise InputError("The graph has no vertices.")
    vertex_names, vertex_rank = _sorted_names(vertices, "vertex")
    label_names, label_rank = _sorted_names(labels, "label")

    u, v, n = vertex_rank[rows[:, 0]], vertex_rank[rows[:, 1]], len(vertices)
    keys = ((label_rank[rows[:, 2]] * n + np.minimum(u, v)) * n + np.maximum(u, v))[u != v]
    distinct = np.unique(keys)
    tidy = np.empty((len(distinct), 3), np.int32)
    tidy[:, 0], tidy[:, 1], tidy[:, 2] = distinct // n % n, distinct % n, distinct // (n * n)

    dropped = {"loop": len(rows) - len(keys), "repeated edge": len(keys) - len(distinct)}
    remarks = [f"Dropped {counted(count, noun)}." for noun, count in dropped.items() if count]
    opening = tuple(
        (vertex_names[vertex_rank[a]], vertex_names[vertex_rank[b]], label_names[label_rank[label]])
        for a, b, label in rows[np.flatnonzero(u != v)[:_OPENING_EDGES]]
    )
    return Instance(
        vertex_names, label_names, tidy, name, k, notes=(*notes, *remarks), opening=opening
    )


def caption_vertices(instance: Instance, captions: dict[str, str]) -> Instance:
    """The same graph with readable names, given by vertex name."""
    if not captions:
        return instance
    texts = (captions.get(name, name) for name in map(str, instance.vertices))
    return replace(instance, captions=tuple(_UNPRINTABLE.sub(" ", text) for text in texts))


def place_vertices(
    instance: Instance, places: dict[str, tuple[float, float]], geographic: bool
) -> Instance:
    """The same graph with positions, given by vertex name."""
    unknown = (np.nan, np.nan)
    positions = np.array([places.get(str(vertex), unknown) for vertex in instance.vertices], float)
    missing = int(np.isnan(positions).any(axis=1).sum())
    if missing == instance.n:
        raise InputError("None of the positions names a vertex of this graph.")
    if np.isinf(positions).any():
        raise InputError("A position is infinite.")
    if geographic and (np.abs(positions) > (360, 90)).any():
        raise InputError("A latitude lies beyond 90 degrees, or a longitude beyond 360.")
    notes = instance.notes
    if missing:
        notes += (f"No position for {counted(missing, 'vertex')}: drawn below the rest.",)
    return replace(instance, positions=positions, geographic=geographic, notes=notes)


def _sorted_names(raw: Sequence[object], noun: str) -> tuple[tuple[Name, ...], NDArray[np.int64]]:
    """Names are numbers when all of them are plain integers, so 007 stays text."""
    texts = [str(int(name)) if isinstance(name, Integral) else str(name) for name in raw]
    if len(set(texts)) < len(texts):
        twice = next(a for a, b in pairwise(sorted(texts)) if a == b)
        raise InputError(f"The {noun} {quoted(twice)} is listed twice.")
    if broken := next(filter(_LONE_SURROGATE.search, texts), None):
        raise InputError(f"The {noun} {quoted(broken)} is not valid Unicode.")
    numeric = all(_PLAIN_INTEGER.fullmatch(text) for text in texts)
    names: list[Name] = [int(text) if numeric else text for text in texts]
    order = sorted(range(len(names)), key=names.__getitem__)
    return tuple(names[index] for index in order), np.argsort(np.array(order, np.int64))
