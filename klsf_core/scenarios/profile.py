"""The facts about an instance that pages show before any run."""

from collections.abc import Iterator
from dataclasses import dataclass

from klsf_core.moves.greedy_curve import benchmark_k, greedy_curve, greedy_order
from klsf_core.moves.step import LabelSet
from klsf_core.problem.instance import Instance
from klsf_core.runs.connecting import Connector
from klsf_core.runs.solving import solve

_MOVES = 300
_WORK = 30_000_000  # moves × n × k
_CONNECT_SECONDS = 0.25
_MOST_K, _MOST_EDGES = 40, 100_000  # beyond these, only greedy is quick enough


@dataclass(frozen=True)
class Profile:
    order: tuple[int, ...]  # greedy's labels, up to the floor
    greedy: list[int]  # Comp at k = 0, 1, 2…
    searched: list[int]  # the same after a short search; empty on a large instance
    benchmark_k: int
    least_k: int  # the fewest labels found that reach the floor
    is_least_proved: bool = False

    @property
    def floor(self) -> int:
        return self.greedy[-1]

    def hardest_k(self) -> int | None:
        """Where the short search beats greedy by most, if it ever does."""
        margins = [self.greedy[k] - found for k, found in enumerate(self.searched)]
        return margins.index(max(margins)) if any(margins) else None

    def greedy_set(self, k: int) -> LabelSet:
        return LabelSet(self.order[:k], self.greedy[min(k, len(self.order))])


def short_search(instance: Instance, k: int) -> int:
    """The Comp that a few hundred moves' work reaches. Long moves are fewer, so it stays short."""
    moves = min(max(_WORK // (instance.n * k), 1), _MOVES)
    evaluations = moves * max(k // 2, 3) * len(instance.labels)
    return solve(instance, k, "weighting", max_evaluations=max(evaluations, 1)).components


def search_at(instance: Instance, k: int) -> Iterator[int]:
    """`short_search` as a job."""
    yield short_search(instance, k)


def profile(instance: Instance, searches: bool = True) -> Iterator[Profile | None]:
    order = greedy_order(instance)
    greedy = greedy_curve(instance, order)
    usual_k = benchmark_k(len(instance.labels), greedy)
    if not searches:
        yield Profile(order, greedy, [], usual_k, len(order))
        return
    connector = Connector(instance, _CONNECT_SECONDS, seed=1)
    yield from connector.slices()
    least_k = len(connector.best.labels)
    searched = greedy[:1] if len(order) <= _MOST_K and instance.m <= _MOST_EDGES else []
    while searched and searched[-1] > greedy[-1]:
        k = len(searched)
        found = short_search(instance, k) if k < least_k else greedy[-1]
        searched.append(min(found, greedy[k], searched[-1] - 1))
        yield None
    least_k = len(searched) - 1 if searched else least_k
    yield Profile(order, greedy, searched, usual_k, least_k, least_k == connector.lower_bound)
