"""A run's history, in bounded memory."""

import sys
from collections import deque
from typing import NamedTuple

_ALWAYS_KEPT = 200  # the start of a run fills most of a log axis
_CAPACITY = 1000
_LATEST = 120


class TracePoint(NamedTuple):
    iteration: int
    seconds: float
    candidate: int
    best: int
    state: int | None  # q for BVNS; depth, generation or restart for the others
    state_limit: int | None  # q_max for BVNS
    improved: bool
    evaluations: int | None = None  # None in results saved before they were counted


Sweep = tuple[int, int]  # the lowest and highest state since the point before
_NO_SWEEP = (sys.maxsize, 0)


class Trace:
    """Keeps every improvement, and thins the other points as the run grows."""

    def __init__(self) -> None:
        self._points: list[TracePoint] = []
        self._sweeps: list[Sweep] = []
        self._low, self._high = _NO_SWEEP
        self._latest: deque[TracePoint] = deque(maxlen=_LATEST)
        self._room = _CAPACITY
        self._spacing = 1
        self._next_kept = 0

    def add(self, point: TracePoint) -> None:
        self._latest.append(point)
        state = point.state or 0
        if state < self._low:
            self._low = state
        if state > self._high:
            self._high = state
        if point.improved:
            self._keep(point)
        elif point.iteration >= self._next_kept:
            self._keep(point)
            # An uneven step, or a cycling q would be sampled at the same phase every time.
            wobble = len(self._points) ** 2 % 11 if self._spacing > 1 else 0
            self._next_kept = point.iteration + self._spacing + wobble
            self._room -= 1
            if not self._room:
                self._thin(point.iteration)

    def points(self) -> tuple[TracePoint, ...]:
        return (*self._points, self._latest[-1]) if self._is_behind() else tuple(self._points)

    def sweeps(self) -> tuple[Sweep, ...]:
        return (*self._sweeps, *[(self._low, self._high)] * self._is_behind())

    def latest(self) -> tuple[TracePoint, ...]:
        return tuple(self._latest)

    def _is_behind(self) -> bool:
        return self._low <= self._high

    def _keep(self, point: TracePoint) -> None:
        self._points.append(point)
        self._sweeps.append((self._low, self._high))
        self._low, self._high = _NO_SWEEP

    def _thin(self, iteration: int) -> None:
        before = zip(self._points, self._sweeps, strict=True)
        self._points, self._sweeps = [], []
        for index, (point, (low, high)) in enumerate(before):
            self._low, self._high = min(self._low, low), max(self._high, high)
            if point.improved or index < _ALWAYS_KEPT or index % 2:
                self._keep(point)
        self._room = max(_CAPACITY - sum(not point.improved for point in self._points), 1)
        self._spacing = max(2, iteration // self._room)
