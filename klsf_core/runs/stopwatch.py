"""Measures the CPU time of a run, without slowing its quick iterations down."""

import math
from collections.abc import Callable

_TRUSTED_SECONDS = 0.0002


class Stopwatch:
    """A CPU clock that is cheap to read.

    Asking the system for CPU time can take longer than an iteration. So for 0.2 ms after each
    answer, the wall clock moves the time on. That is the largest error, and it is not added up.
    """

    def __init__(self, cpu: Callable[[], float], wall: Callable[[], float]) -> None:
        self._cpu, self._wall = cpu, wall
        self.start(0.0)

    def start(self, seconds: float) -> None:
        """Go on from `seconds`. The time since that reading is not counted."""
        self._seconds, self._trusted_until, self._wall_origin = seconds, -math.inf, 0.0
        self._cpu_origin = self._cpu() - seconds

    def exact(self) -> float:
        """Return the time by the CPU clock itself, but never less than an earlier reading."""
        seconds = self._cpu() - self._cpu_origin
        if seconds >= self._seconds:
            wall = self._wall()
            self._seconds, self._wall_origin = seconds, wall - seconds
            self._trusted_until = wall + _TRUSTED_SECONDS
        else:
            self._trusted_until = -math.inf  # until the CPU clock has caught up
        return self._seconds

    def read(self) -> float:
        """Return the time, which may be slightly too high if another program interrupted us."""
        wall = self._wall()
        if wall > self._trusted_until:
            return self.exact()
        self._seconds = wall - self._wall_origin
        return self._seconds
