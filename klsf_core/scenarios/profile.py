"""The facts about an instance that pages show before any run."""

from collections.abc import Iterator
from dataclasses import dataclass

from klsf_core.moves.greedy_curve import greedy_curve, greedy_order, suggested_k
from klsf_core.moves.step import LabelSet
from klsf_core.problem.instance import Instance
from klsf_core.runs.solving import solve

_TABU_MOVES = 300
_MOST_K, _MOST_EDGES = 40, 100_000  # beyond these, only greedy is quick enough


@dataclass(frozen=True)
class Profile:
    order: tuple[int, ...]  # greedy's labels, up to the floor
    greedy: list[int]  # Comp at k = 0, 1, 2…
    searched: list[int]  # the same after a short tabu search; empty on a large instance
    suggested_k: int

    @property
    def floor(self) -> int:
        return self.greedy[-1]

    @property
    def least_k(self) -> int:
        """The least k found that reaches the floor."""
        return (self.searched or self.greedy).index(self.floor)

    def greedy_set(self, k: int) -> LabelSet:
        return LabelSet(self.order[:k], self.greedy[min(k, len(self.order))])


def profile(instance: Instance) -> Iterator[Profile | None]:
    order = greedy_order(instance)
    greedy = greedy_curve(instance, order)
    searched = greedy[:1] if len(order) <= _MOST_K and instance.m <= _MOST_EDGES else []
    while searched and searched[-1] > greedy[-1]:
        k = len(searched)
        found = solve(instance, k, "tabu", max_iterations=_TABU_MOVES).components
        searched.append(min(found, greedy[k], searched[-1] - 1))
        yield None
    yield Profile(order, greedy, searched, suggested_k(len(instance.labels), greedy))
