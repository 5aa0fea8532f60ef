"""Chooses the first position of each vertex. arrange.js moves them when the forest changes."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array, csgraph

from klsf_core.kernels.stress import relax
from klsf_core.moves.spanning import spanning_forest
from klsf_core.problem.instance import Instance

Places = NDArray[np.float64]

MAX_VERTICES = 1500  # a larger graph is not drawn
_SPARSE_EDGES_PER_VERTEX = 2
_ASPECT = 1.4


def has_own_layout(instance: Instance) -> bool:
    """Return whether one layout suits all its forests: it has positions, or few edges."""
    return instance.positions is not None or instance.m <= _SPARSE_EDGES_PER_VERTEX * instance.n


def appearance(instance: Instance) -> tuple[object, ...]:
    """Return a cache key for pictures. Equal instances can differ in how they are drawn."""
    positions = b"" if instance.positions is None else instance.positions.tobytes()
    return (
        instance.fingerprint,
        positions,
        instance.geographic,
        instance.downward,
        hash(instance.captions),
        hash(instance.colours),
    )


def is_tangled(instance: Instance, places: Places) -> bool:
    """Return whether its edges, drawn straight, would make more than two crossings per vertex."""
    points = places @ (1, 1j)
    start, end = points[np.unique(instance.edges[:, :2], axis=0).T]

    def side(ends: NDArray[np.complex128]) -> NDArray[np.float64]:
        return np.asarray(((end - start).conj() * (ends[:, None] - start)).imag.round(12))

    straddles = side(start) * side(end) < 0
    return int((straddles & straddles.T).sum()) // 2 > 2 * instance.n


def layout(instance: Instance, labels: tuple[int, ...]) -> Places:
    """Return a position for each vertex. A dense graph is laid out by the forest of `labels`."""
    if instance.positions is not None:
        return _given(instance.positions * (1, -1 if instance.downward else 1), instance.geographic)
    edges = instance.edges if has_own_layout(instance) else spanning_forest(instance, labels)
    return _laid_out(instance.n, edges)


def scattered(n: int) -> Places:
    """Return positions that suit no forest. The browser can start its own layout from them."""
    return np.random.default_rng(0).random((n, 2)) * (_ASPECT, 1)


def shared_layout(instance: Instance, edges: NDArray[np.int32]) -> Places:
    """Return one position for each vertex, to suit several forests. `edges` are all their edges."""
    return layout(instance, ()) if instance.positions is not None else _laid_out(instance.n, edges)


def mirrored_towards(earlier: Places | None, places: Places) -> Places:
    """Return the mirror image of `places` in which the vertices move least from `earlier`."""
    if earlier is None:
        return places
    agreement = ((places - places.mean(axis=0)) * (earlier - earlier.mean(axis=0))).sum(axis=0)
    return np.asarray(places * np.where(agreement < 0, -1, 1))


def _laid_out(n: int, edges: NDArray[np.int32]) -> Places:
    graph = coo_array((np.ones(len(edges)), (edges[:, 0], edges[:, 1])), shape=(n, n)).tocsr()
    count, component = csgraph.connected_components(graph, directed=False)
    distances = csgraph.shortest_path(graph, directed=False, unweighted=True)
    members = sorted((np.flatnonzero(component == each) for each in range(count)), key=len)[::-1]
    drawings = [_drawn(distances[np.ix_(each, each)]) for each in members]
    places = np.empty((n, 2))
    places[np.concatenate(members)] = np.concatenate(_side_by_side(drawings))
    return places


def _given(places: Places, geographic: bool) -> Places:
    unknown = np.isnan(places).any(axis=1)
    if geographic:
        places[:, 0] *= np.cos(np.radians(np.median(places[~unknown, 1])))
    low, high = places[~unknown].min(axis=0), places[~unknown].max(axis=0)
    size = max(float((high - low).max()), 1e-9)
    places[unknown, 0] = np.linspace(low[0], low[0] + size, unknown.sum())
    places[unknown, 1] = low[1] - 0.08 * size
    return places


def _drawn(distances: NDArray[np.float64]) -> Places:
    """Lay out one component, with its long side horizontal and its corner at the origin."""
    if len(distances) == 1:
        return np.zeros((1, 2))
    rng = np.random.default_rng(0)
    pairs = np.column_stack(np.triu_indices(len(distances), 1)).astype(np.uint16)
    pairs = pairs[rng.permutation(len(pairs))]
    places = rng.random((len(distances), 2))
    relax(places, pairs, distances[pairs[:, 0], pairs[:, 1]], float(distances.max()))
    places -= places.mean(axis=0)
    places = places @ np.linalg.svd(places, full_matrices=False).Vh.T
    return np.asarray(places - places.min(axis=0))


def _side_by_side(drawings: list[Places]) -> list[Places]:
    """Place the components in columns as tall as the whole picture, the largest first."""
    sizes = [drawing.max(axis=0) for drawing in drawings]
    gap = max(1.0, float(sizes[0][0]) / 22)
    area = sum(float(np.prod(size + gap)) for size in sizes)
    height = max((area / _ASPECT) ** 0.5, *(float(size[1]) for size in sizes))
    left = top = width = 0.0
    placed = []
    for drawing, size in zip(drawings, sizes, strict=True):
        if top and top + size[1] > height + 1e-9:
            left, top, width = left + width + gap, 0.0, 0.0
        placed.append(drawing + np.array([left, height - top - size[1]]))
        top, width = top + size[1] + gap, max(width, size[0])
    return placed
