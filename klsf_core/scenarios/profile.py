"""The facts about an instance that pages show before any run."""

from collections import OrderedDict
from collections.abc import Iterator
from dataclasses import dataclass

from klsf_core.moves.greedy_curve import benchmark_k, greedy_curve, greedy_order
from klsf_core.moves.step import LabelSet
from klsf_core.problem.instance import Instance
from klsf_core.runs.connecting import Connector
from klsf_core.runs.solving import solve

_MOVES = 300
_WORK = 30_000_000  # the most that moves × n × k may be
_CONNECT_SECONDS = 0.25
_MOST_K, _MOST_EDGES = 40, 100_000  # above these sizes, only greedy is quick enough
_MOST_REMEMBERED = 64
# Each job gets its own copy of the instance, so the key is the fingerprint.
_greedy_orders: OrderedDict[str, tuple[int, ...]] = OrderedDict()


@dataclass(frozen=True)
class Profile:
    """What greedy, and perhaps a short search, reach on an instance at each k."""

    order: tuple[int, ...]  # the labels in the order that greedy adds them, until the floor
    greedy: list[int]  # greedy's Comp at k = 0, 1, 2…
    searched: list[int]  # the same after a short search; empty on a large instance
    benchmark_k: int
    least_k: int  # the fewest labels found that reach the floor
    is_least_proved: bool = False

    @property
    def floor(self) -> int:
        return self.greedy[-1]

    def hardest_k(self) -> int | None:
        """Return the k at which the short search beats greedy by most, or None if it never does."""
        margins = [self.greedy[k] - found for k, found in enumerate(self.searched)]
        return margins.index(max(margins)) if any(margins) else None

    def greedy_set(self, k: int) -> LabelSet:
        """Return the set that greedy chooses for this k."""
        return LabelSet(self.order[:k], self.greedy[min(k, len(self.order))])


def short_search(instance: Instance, k: int) -> int:
    """Return the Comp that a short search reaches.

    It does the work of a few hundred moves. On a large instance each move takes longer, so it makes
    fewer.
    """
    moves = min(max(_WORK // (instance.n * k), 1), _MOVES)
    evaluations = moves * max(k // 2, 3) * len(instance.labels)
    return solve(instance, k, "weighting", max_evaluations=max(evaluations, 1)).components


def search_at(instance: Instance, k: int) -> Iterator[int]:
    """Run `short_search` as a job."""
    yield short_search(instance, k)


def remembered_order(instance: Instance) -> tuple[int, ...]:
    """Return greedy's order. A process computes it once for all its jobs on an instance."""
    key = instance.fingerprint
    if key not in _greedy_orders:
        _greedy_orders[key] = greedy_order(instance)
        if len(_greedy_orders) > _MOST_REMEMBERED:
            _greedy_orders.popitem(last=False)
    return _greedy_orders[key]


def profile(instance: Instance, searches: bool = True) -> Iterator[Profile | None]:
    """Work out an instance's `Profile`, as a job.

    It yields None while it works, and the profile at the end. Without `searches` it uses only
    greedy, which is quick.
    """
    order = remembered_order(instance)
    greedy = greedy_curve(instance, order)
    usual_k = benchmark_k(len(instance.labels), greedy)
    if not searches:
        yield Profile(order, greedy, [], usual_k, len(order))
        return
    connector = Connector(instance, _CONNECT_SECONDS, seed=1, greedy=LabelSet(order, greedy[-1]))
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
