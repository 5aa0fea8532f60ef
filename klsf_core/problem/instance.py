"""Defines the labelled graph. It is always sorted, so that equal graphs give equal runs."""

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
    """A graph in which every edge has one label. It is the input of `solve`.

    Make one with `generate`, `example`, `read_instances`, `from_dataframe` or `from_networkx`.
    Two instances are equal if they have the same vertices, labels and edges.

    Attributes
    ----------
    vertices
        The names of the vertices, sorted. They are all whole numbers, or all text.
    labels
        The names of the labels, sorted. They are all whole numbers, or all text.
    edges
        An array with one row (u, v, label) for each edge. The values are indices into `vertices`
        and `labels`, with u < v. The rows are sorted by label.
    name
        The title of the instance.
    k
        The most labels that may be chosen, or None if the instance does not say.
    positions
        An array with one row (x, y) for each vertex, or None. An unknown position is NaN.
    geographic
        Whether x is a longitude and y is a latitude.
    notes
        Sentences that say what was dropped or assumed while the graph was read.
    captions
        The name that pictures show for each vertex. It is empty if the file gave no such names.
    downward
        Whether y grows down the screen, as it does in files from yEd.
    opening
        The first few edges by name, in the order in which they were given.
    colours
        The colour that the file gave each label, as "#rrggbb", or "" where it gave none. It is
        empty if the file gave no colours.
    n
        The number of vertices.
    m
        The number of edges.
    fingerprint
        A short code that identifies the vertices, labels and edges.

    Examples
    --------
    >>> import klsf_core as klsf
    >>> instance = klsf.generate(n=3, labels=1, density=1)
    >>> instance.vertices, instance.labels, instance.m
    ((0, 1, 2), (0,), 3)
    >>> instance.named_edges()
    [(0, 1, 0), (0, 2, 0), (1, 2, 0)]
    """

    vertices: tuple[Name, ...]
    labels: tuple[Name, ...]
    edges: NDArray[np.int32]
    name: str = "instance"
    k: int | None = None
    positions: NDArray[np.float64] | None = None
    geographic: bool = False
    notes: tuple[str, ...] = ()
    captions: tuple[str, ...] = ()
    downward: bool = False
    opening: tuple[NamedEdge, ...] = ()
    colours: tuple[str, ...] = ()

    @property
    def n(self) -> int:
        """The number of vertices."""
        return len(self.vertices)

    @property
    def m(self) -> int:
        """The number of edges."""
        return len(self.edges)

    @cached_property
    def fingerprint(self) -> str:
        """A short code that identifies the vertices, labels and edges, in any file format."""
        digest = hashlib.sha256(json.dumps([self.vertices, self.labels]).encode())
        digest.update(self.edges.astype("<i4").tobytes())
        return digest.hexdigest()[:16]

    def named_edges(self, rows: NDArray[np.int32] | None = None) -> list[NamedEdge]:
        """List the edges by the names of their vertices and labels.

        Parameters
        ----------
        rows
            Rows of indices (u, v, label), as in `edges`. By default all edges are listed.

        Returns
        -------
        list of tuple
            One (vertex, vertex, label) for each edge.
        """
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
    """Make an instance from names, and from edges given as indices (u, v, label).

    The names are sorted, and the edges are renumbered to match. Loops and repeated edges are
    dropped, with a note.
    """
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
    drop_notes = [f"Dropped {counted(count, noun)}." for noun, count in dropped.items() if count]
    opening = tuple(
        (vertex_names[vertex_rank[a]], vertex_names[vertex_rank[b]], label_names[label_rank[label]])
        for a, b, label in rows[np.flatnonzero(u != v)[:_OPENING_EDGES]]
    )
    return Instance(
        vertex_names, label_names, tidy, name, k, notes=(*notes, *drop_notes), opening=opening
    )


def caption_vertices(instance: Instance, captions: dict[str, str]) -> Instance:
    """Return the instance with the names that pictures show. `captions` is keyed by vertex."""
    if not captions:
        return instance
    texts = (captions.get(name, name) for name in map(str, instance.vertices))
    return replace(instance, captions=tuple(_UNPRINTABLE.sub(" ", text) for text in texts))


def place_vertices(
    instance: Instance, places: dict[str, tuple[float, float]], geographic: bool
) -> Instance:
    """Return the instance with positions. `places` maps a vertex's name to its (x, y)."""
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
        notes += (
            f"No position for {counted(missing, 'vertex')} was found. "
            "Such vertices are drawn below the others.",
        )
    return replace(instance, positions=positions, geographic=geographic, notes=notes)


def _sorted_names(raw: Sequence[object], noun: str) -> tuple[tuple[Name, ...], NDArray[np.int64]]:
    """Return the names in order, and the new index of each original name.

    They become numbers only if all of them are plain integers, so 007 stays text.
    """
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
