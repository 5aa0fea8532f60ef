"""Graphs unlike the public benchmark's, for `weighting` against `tabu`."""

from collections.abc import Callable, Iterator
from statistics import median

import numpy as np
from numpy.typing import NDArray

from benchmarks.common import Options, Row, for_each
from benchmarks.solvers import SEEDS
from klsf_core import Instance, generate, read_instances, solve
from klsf_core.moves.greedy_curve import greedy_order
from klsf_core.problem.instance import build_instance

Rows = NDArray[np.int64]


def _instance(n: int, labels: int, pairs: Rows, colours: Rows) -> Instance:
    return build_instance(range(n), range(labels), np.column_stack([pairs, colours]))


def clustered(seed: int) -> Instance:
    """Each label's edges start in one of ten groups of vertices, and most end there."""
    rng, n, labels, m = np.random.default_rng(seed), 400, 400, 8000
    colours = rng.integers(0, labels, m)
    pairs = rng.integers(0, n // 10, (m, 2)) + colours[:, None] % 10 * (n // 10)
    pairs[:, 1] = np.where(rng.random(m) < 0.2, rng.integers(0, n, m), pairs[:, 1])
    return _instance(n, labels, pairs, colours)


def skewed(seed: int) -> Instance:
    """The i-th label is drawn in proportion to 1/√i."""
    rng, n, labels, m = np.random.default_rng(seed), 500, 600, 8000
    shares = np.arange(1, labels + 1) ** -0.5
    return _instance(
        n, labels, rng.integers(0, n, (m, 2)), rng.choice(labels, m, p=shares / shares.sum())
    )


def geometric(seed: int) -> Instance:
    """Points in a square, joined where they are close."""
    rng, n, labels = np.random.default_rng(seed), 400, 300
    points = rng.random(n) + 1j * rng.random(n)
    pairs = np.argwhere(np.triu(abs(points[:, None] - points) < 0.18, 1))
    return _instance(n, labels, pairs, rng.integers(0, labels, len(pairs)))


FAMILIES: dict[str, Callable[[int], Instance]] = {
    "sparse": lambda seed: generate(300, 400, 0.03, seed),
    "clustered labels": clustered,
    "skewed label sizes": skewed,
    "geometric": geometric,
    "n=1,000": lambda seed: generate(1000, 1250, 0.1, seed),
}
_SHARES_OF_GREEDYS_K = 0.4, 0.6, 0.8
_GRAPH_SEEDS, _SECONDS = (1, 2), 0.5


def _duel(problem: tuple[Instance, int]) -> list[float]:
    return [
        median(solve(*problem, name, seed, _SECONDS).components for seed in SEEDS)
        for name in ("weighting", "tabu")
    ]


def families(options: Options) -> Iterator[Row]:
    problems = {
        name: [
            (graph, int(share * len(greedy_order(graph))))
            for graph in map(make, _GRAPH_SEEDS)
            for share in _SHARES_OF_GREEDYS_K
        ]
        for name, make in FAMILIES.items()
    }
    (flights,) = read_instances(options.data.parent / "inputs/flights-europe.csv")
    problems["flights-europe"] = [(flights, k) for k in (10, 20, 40)]
    for name, group in problems.items():
        ours, tabus = map(sum, zip(*for_each(_duel, group, options, name), strict=True))
        what = f"`weighting` against `tabu`, {_SECONDS:g} s each: {name}"
        yield Row(what, "sum of Comp no worse", f"{ours:,} against {tabus:,}", ours <= tabus)
