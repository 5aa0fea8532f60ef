"""The facts about an instance that pages show before any run."""

from collections.abc import Iterator
from dataclasses import dataclass

from klsf_core.moves.greedy_curve import benchmark_k, greedy_curve, greedy_order
from klsf_core.moves.step import LabelSet
from klsf_core.problem.instance import Instance
from klsf_core.runs.solving import solve

_TABU_MOVES = 300
_TABU_WORK = 30_000_000  # moves × n × k
_MOST_K, _MOST_EDGES = 40, 100_000  # beyond these, only greedy is quick enough


@dataclass(frozen=True)
class Profile:
    order: tuple[int, ...]  # greedy's labels, up to the floor
    greedy: list[int]  # Comp at k = 0, 1, 2…
    searched: list[int]  # the same after a short tabu search; empty on a large instance
    benchmark_k: int

    @property
    def floor(self) -> int:
        return self.greedy[-1]

    @property
    def least_k(self) -> int:
        """The least k found that reaches the floor."""
        return (self.searched or self.greedy).index(self.floor)

    def hardest_k(self) -> int | None:
        """Where the short search beats greedy by most, if it ever does."""
        margins = [self.greedy[k] - found for k, found in enumerate(self.searched)]
        return margins.index(max(margins)) if any(margins) else None

    def greedy_set(self, k: int) -> LabelSet:
        return LabelSet(self.order[:k], self.greedy[min(k, len(self.order))])


def short_search(instance: Instance, k: int) -> int:
    """The Comp that a few hundred tabu moves reach. Long moves are fewer, so it stays short."""
    moves = min(max(_TABU_WORK // (instance.n * k), 1), _TABU_MOVES)
    return solve(instance, k, "tabu", max_iterations=moves).components


def search_at(instance: Instance, k: int) -> Iterator[int]:
    """`short_search` as a job."""
    yield short_search(instance, k)


def profile(instance: Instance, searches: bool = True) -> Iterator[Profile | None]:
    order = greedy_order(instance)
    greedy = greedy_curve(instance, order)
    is_small = len(order) <= _MOST_K and instance.m <= _MOST_EDGES
    searched = greedy[:1] if searches and is_small else []
    while searched and searched[-1] > greedy[-1]:
        k = len(searched)
        found = short_search(instance, k)
        searched.append(min(found, greedy[k], searched[-1] - 1))
        yield None
    yield Profile(order, greedy, searched, benchmark_k(len(instance.labels), greedy))
