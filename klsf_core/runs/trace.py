"""The history of a run, kept in a limited amount of memory."""

import sys
from collections.abc import Callable
from typing import Any, NamedTuple

from numpy.typing import NDArray

_ALWAYS_KEPT = 200  # the first points, which fill most of a chart with a log axis
_CAPACITY = 1000


class TracePoint(NamedTuple):
    """One point of `Result.trace`: the state of a run after one iteration.

    If a run stopped inside an iteration that had found a better set, its last point shows that set.

    Attributes
    ----------
    iteration
        How many iterations had been made.
    seconds
        How much time the search had used.
    candidate
        The number of components of the set that this iteration ended with.
    best
        The lowest number of components so far.
    state
        The shake strength q for VNS. For other algorithms it is, for example, the temperature, the
        depth or the number of the restart. It is None if the algorithm reports none.
    state_limit
        The largest value that `state` may take, such as q_max for VNS, or None.
    improved
        Whether this iteration found a new best set.
    evaluations
        How many evaluations had been made. It is None in an old saved result.
    """

    iteration: int
    seconds: float
    candidate: int
    best: int
    state: float | None
    state_limit: int | None
    improved: bool
    evaluations: int | None = None


# The label set that a point's `candidate` is the Comp of, and the q of the shake that led to it.
# It is kept beside the point, because users' programs and saved results rely on a point's fields.
Origin = tuple[tuple[int, ...], int | None]
NO_ORIGIN: Origin = ((), None)
Sweep = tuple[float, float]  # the lowest and highest state since the point before
_NO_SWEEP: Sweep = (sys.maxsize, 0)


class Trace:
    """Records a run's history.

    It keeps every improvement, and fewer and fewer of the other points as the run grows.
    """

    def __init__(self) -> None:
        self._points: list[TracePoint] = []
        self._origins: list[Origin] = []
        self._sweeps: list[Sweep] = []
        self._low, self._high = _NO_SWEEP
        self.newest: TracePoint | None = None
        self._newest_origin = NO_ORIGIN
        self._room = _CAPACITY
        self._spacing = 1
        self._next_kept = 0

    def add(self, point: TracePoint, origin: Origin = NO_ORIGIN) -> None:
        self.newest, self._newest_origin = point, origin
        state = point.state or 0
        if state < self._low:
            self._low = state
        if state > self._high:
            self._high = state
        if point.improved:
            self._keep(point, origin)
        elif point.iteration >= self._next_kept:
            self._keep(point, origin)
            # q repeats in a cycle, so even steps could keep the same value of q every time.
            jitter = len(self._points) ** 2 % 11 if self._spacing > 1 else 0
            self._next_kept = point.iteration + self._spacing + jitter
            self._room -= 1
            if not self._room:
                self._thin(point.iteration)

    def add_many(
        self,
        states: NDArray[Any],
        point_at: Callable[[int], TracePoint],
        origin_at: Callable[[int], Origin],
    ) -> None:
        """Add a point for each of `states`, as `add` would, but make only those that are kept.

        The points must be of iterations in a row, and none of them may be an improvement.
        """
        first, index = point_at(0).iteration, 0
        while index < len(states):
            needed = min(self._next_kept - first, len(states) - 1)
            if needed > index:
                passed = states[index:needed]
                self._low = min(self._low, passed.min().item())
                self._high = max(self._high, passed.max().item())
                index = needed
            self.add(point_at(index), origin_at(index))
            index += 1

    def points(self) -> tuple[TracePoint, ...]:
        """Return the points that were kept. The newest point is always the last one."""
        if self.newest and self._has_unkept_points():
            return (*self._points, self.newest)
        return tuple(self._points)

    def origins(self) -> tuple[Origin, ...]:
        """Return the label set and the q of each of `points`."""
        if self._has_unkept_points():
            return (*self._origins, self._newest_origin)
        return tuple(self._origins)

    def sweeps(self) -> tuple[Sweep, ...]:
        """Return the range of states that each of `points` stands for."""
        if self._has_unkept_points():
            return (*self._sweeps, (self._low, self._high))
        return tuple(self._sweeps)

    def _has_unkept_points(self) -> bool:
        """Return whether a point was added after the last one that was kept."""
        return self._low <= self._high

    def _keep(self, point: TracePoint, origin: Origin) -> None:
        self._points.append(point)
        self._origins.append(origin)
        self._sweeps.append((self._low, self._high))
        self._low, self._high = _NO_SWEEP

    def _thin(self, iteration: int) -> None:
        """Make room by dropping every second point, except improvements and the first points."""
        before = zip(self._points, self._origins, self._sweeps, strict=True)
        self._points, self._origins, self._sweeps = [], [], []
        for index, (point, origin, (low, high)) in enumerate(before):
            self._low, self._high = min(self._low, low), max(self._high, high)
            if point.improved or index < _ALWAYS_KEPT or index % 2:
                self._keep(point, origin)
        self._room = max(_CAPACITY - sum(not point.improved for point in self._points), 1)
        self._spacing = max(2, iteration // self._room)
