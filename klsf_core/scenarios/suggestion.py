"""Chooses k, and for a random graph the number of labels, so that a search beats greedy."""

from collections.abc import Iterator
from typing import NamedTuple

from klsf_core.moves.greedy_curve import benchmark_k, greedy_curve, greedy_order
from klsf_core.problem.generator import edge_count, generate
from klsf_core.problem.instance import Instance
from klsf_core.problem.limits import MAX_LABELS, MAX_SEED
from klsf_core.scenarios.profile import remembered_order, short_search

_K_TRIED = 4  # how many values to try, just below the k at which greedy reaches the floor
_CLEAR_MARGIN = 3  # enough for a run to improve several times
_MOST_GRAPHS = 16
_EDGE_BUDGET = 200_000  # for all graphs together; a time limit would differ between machines
_MOST_K_TRIED = 30  # for a graph that brings no k
_SEARCH_WORK = 4_000_000  # the most that the sum of k × (n + ℓ) over those tries may be
_MOST_SEARCHED_EDGES = 300_000


class Choice(NamedTuple):
    """A number of labels, a k and a seed that were tried, and how hard the problem was."""

    labels: int
    k: int
    seed: int
    margin: int  # by how much a short search beats greedy
    lasts: bool  # the search does not reach the floor, where a run would end early

    @property
    def merit(self) -> tuple[bool, int]:
        """Return a key for sorting, by which a better problem for teaching is larger."""
        return self.lasts and self.margin > 0, self.margin

    def evidence(self, k: int) -> str:
        """Return a sentence that says what was measured, for someone who will use this k."""
        if k != self.k:
            return f"The number of labels was chosen for k={self.k}, so k={k} may be easy."
        if self.margin > 0:
            return "A short search beats greedy on this problem."
        return "Nothing better than greedy was found, so this problem may be easy."


def suggest(n: int, density: float, seed: int = 1) -> tuple[int, int]:
    """Suggest a number of labels and a k that make a random graph hard for greedy.

    It tries several values, and looks for a pair at which a short search beats greedy on
    `generate(n, labels, density, seed)`. If it finds none, it still returns a pair, but greedy may
    be optimal there.

    Parameters
    ----------
    n
        The number of vertices.
    density
        The share of all pairs of vertices that an edge joins, from 0 to 1.
    seed
        The seed of the random graph. Give `generate` the same one.

    Returns
    -------
    tuple of int
        The number of labels, and k.

    Raises
    ------
    InputError
        If `generate` can't make a graph from these arguments.

    Examples
    --------
    >>> import klsf_core as klsf
    >>> labels, k = klsf.suggest(n=40, density=0.2)
    >>> graph = klsf.generate(40, labels, 0.2)
    >>> greedy = klsf.solve(graph, k, "mvca")
    >>> klsf.solve(graph, k, "tabu", max_iterations=2000).components < greedy.components
    True
    """
    *_, choice = hardest_choice(n, density, seed)
    assert choice
    return choice.labels, choice.k


def label_counts(n: int, density: float) -> range:
    """Return the numbers of labels to try.

    With the first, each label has about max(n/12, 3) edges.
    """
    edges = edge_count(n, 1, density)
    first = min(max(12 * edges // max(n, 36), 1), MAX_LABELS)
    step = max(first // 50, 1)
    return range(first, MAX_LABELS + 1, step)[: _graph_count(edges)]


def hardest_choice(
    n: int, density: float, seed: int, labels: int | None = None
) -> Iterator[Choice | None]:
    """Look for the hardest problem, as a job.

    It yields None while it works, and its choice at the end. If `labels` is given, it chooses only
    k.
    """
    counts = label_counts(n, density) if labels is None else [labels]
    return _hardest(n, density, [(count, seed) for count in counts])


def harder_seed(n: int, density: float, seed: int, labels: int) -> Iterator[Choice | None]:
    """Look for the hardest problem among the next few seeds, as `hardest_choice` does."""
    tries = range(1, _graph_count(edge_count(n, labels, density)) + 1)
    return _hardest(n, density, [(labels, (seed + step) % MAX_SEED) for step in tries])


def winning_k(instance: Instance) -> Iterator[int | None]:
    """Look for a k at which a short search beats greedy, as a job. It gives 0 if it finds none.

    The benchmark's k is taken if it is such a k. Otherwise the widest win is, and one that does not
    reach the floor is preferred, because a run ends there.
    """
    greedy = greedy_curve(instance, remembered_order(instance))
    usual, wins, work = benchmark_k(len(instance.labels), greedy), {}, 0
    for k in _spread_of_k(usual, len(greedy) - 2):
        work += k * (instance.n + len(instance.labels))
        if work > _SEARCH_WORK or instance.m > _MOST_SEARCHED_EDGES or usual in wins:
            break
        if (found := short_search(instance, k)) < greedy[k]:
            wins[k] = (found > greedy[-1], greedy[k] - found, -k)
        yield None
    yield max(wins, key=wins.__getitem__, default=0)


def _spread_of_k(usual: int, most: int) -> list[int]:
    """Return the values of k to try, up to `most`. Any first few of them are spread out."""
    # Steps of the golden ratio, around a circle, always land in a wide gap.
    spread = (most - int(step * 0.618034 % 1 * (most - 1)) for step in range(4 * _MOST_K_TRIED))
    return [k for k in dict.fromkeys((usual, *spread)) if 2 <= k <= most][:_MOST_K_TRIED]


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
