"""A run's history, in bounded memory."""

from typing import NamedTuple

_ALWAYS_KEPT = 200  # the start of a run fills most of a log axis
_CAPACITY = 1000


class TracePoint(NamedTuple):
    iteration: int
    seconds: float
    candidate: int
    best: int
    state: int | None  # q for BVNS; depth, generation or restart for the others
    state_limit: int | None  # q_max for BVNS
    improved: bool


class Trace:
    """Keeps every improvement, and thins the other points as the run grows."""

    def __init__(self) -> None:
        self._points: list[TracePoint] = []
        self._latest: TracePoint | None = None
        self._room = _CAPACITY
        self._spacing = 1
        self._next_kept = 0

    def add(self, point: TracePoint) -> None:
        self._latest = point
        if point.improved:
            self._points.append(point)
        elif point.iteration >= self._next_kept:
            self._points.append(point)
            # An uneven step, or a cycling q would be sampled at the same phase every time.
            wobble = len(self._points) ** 2 % 11 if self._spacing > 1 else 0
            self._next_kept = point.iteration + self._spacing + wobble
            self._room -= 1
            if not self._room:
                self._thin(point.iteration)

    def points(self) -> tuple[TracePoint, ...]:
        if self._latest is None or self._points[-1:] == [self._latest]:
            return tuple(self._points)
        return (*self._points, self._latest)

    def _thin(self, iteration: int) -> None:
        self._points = [
            point
            for index, point in enumerate(self._points)
            if point.improved or index < _ALWAYS_KEPT or index % 2
        ]
        self._room = max(_CAPACITY - sum(not point.improved for point in self._points), 1)
        self._spacing = max(2, iteration // self._room)
