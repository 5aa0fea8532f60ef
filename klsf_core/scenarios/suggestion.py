"""The ℓ and k at which a random graph is a real problem: one that greedy gets wrong."""

from collections.abc import Iterator
from typing import NamedTuple

from klsf_core.moves.greedy_curve import greedy_curve, greedy_order
from klsf_core.problem.generator import edge_count, generate
from klsf_core.problem.instance import Instance
from klsf_core.problem.limits import MAX_LABELS, MAX_SEED
from klsf_core.scenarios.profile import short_search

_K_TRIED = 4  # just below the k at which greedy reaches the floor
_CLEAR_MARGIN = 3  # enough for a run to improve several times
_MOST_GRAPHS = 16
_EDGE_BUDGET = 200_000  # over all graphs tried; counted, not timed, so that machines agree


class Choice(NamedTuple):
    labels: int
    k: int
    seed: int
    margin: int  # by how much a short search beats greedy
    lasts: bool  # that search stays above the floor, which would cut a run short

    @property
    def merit(self) -> tuple[bool, int]:
        return self.lasts and self.margin > 0, self.margin

    def evidence(self, k: int) -> str:
        """A sentence on what was measured, for someone who will use these labels with this k."""
        if k != self.k:
            return f"The number of labels was chosen for k={self.k}, so k={k} may be easy."
        if self.margin > 0:
            return "A short search beats greedy on this problem."
        return "Nothing better than greedy was found, so this problem may be easy."


def suggest(n: int, density: float, seed: int = 1) -> tuple[int, int]:
    """(labels, k) at which a short search beats greedy on `generate(n, labels, density, seed)`.

    If it finds no such pair, it returns one on which greedy may be optimal.
    """
    *_, choice = hardest_choice(n, density, seed)
    assert choice
    return choice.labels, choice.k


def label_counts(n: int, density: float) -> range:
    """The values of ℓ to try. The first gives each label about max(n/12, 3) edges."""
    edges = edge_count(n, 1, density)
    first = min(max(12 * edges // max(n, 36), 1), MAX_LABELS)
    step = max(first // 50, 1)
    return range(first, MAX_LABELS + 1, step)[: _graph_count(edges)]


def hardest_choice(
    n: int, density: float, seed: int, labels: int | None = None
) -> Iterator[Choice | None]:
    """Yields None as it goes, and its choice at the end. Given `labels`, it chooses only k."""
    counts = label_counts(n, density) if labels is None else [labels]
    return _hardest(n, density, [(count, seed) for count in counts])


def harder_seed(n: int, density: float, seed: int, labels: int) -> Iterator[Choice | None]:
    """The same among the seeds that follow this one."""
    tries = range(1, _graph_count(edge_count(n, labels, density)) + 1)
    return _hardest(n, density, [(labels, (seed + step) % MAX_SEED) for step in tries])


def _graph_count(edges: int) -> int:
    return min(max(_EDGE_BUDGET // max(edges, 1), 1), _MOST_GRAPHS)


def _hardest(n: int, density: float, graphs: list[tuple[int, int]]) -> Iterator[Choice | None]:
    tried = []
    for labels, seed in graphs:
        for k, margin, lasts in _margins(generate(n, labels, density, seed)):
            tried.append(Choice(labels, k, seed, margin, lasts))
            yield None
        if max(each.merit for each in tried) >= (True, _CLEAR_MARGIN):
            break
    yield max(tried, key=lambda each: each.merit)


def _margins(instance: Instance) -> Iterator[tuple[int, int, bool]]:
    greedy = greedy_curve(instance, greedy_order(instance))
    connecting_k = len(greedy) - 1
    if connecting_k < 2:
        yield 1, 0, False
    for k in range(max(connecting_k - _K_TRIED, 1), connecting_k):
        found = short_search(instance, k)
        yield k, greedy[k] - found, found > greedy[-1]
