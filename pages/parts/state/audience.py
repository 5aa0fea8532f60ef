"""Shares the server's time among the visitors who wait for news of running work.

Python draws only one page at a time, however many cores there are. So in a full room each visitor
asks less often, and enough time is left to answer clicks.
"""

import time
from collections.abc import Callable

_SECONDS_PER_VISITOR = 0.025  # an answer takes the server about half of this
_LATE_SECONDS = 3.0  # a visitor whose request is later than this is no longer waiting


class Audience:
    """The visitors who are waiting for news now."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._expected_by: dict[int, float] = {}

    def next_interval(self, visitor: int, shortest: float, cost: float = 1) -> float:
        """Count the visitor in, and return the seconds until they should ask again.

        `cost` says how many times longer than usual their answer takes.
        """
        now, expected = self._clock(), self._expected_by.copy()  # other threads change it
        for gone in (each for each, latest in expected.items() if latest < now):
            self.leave(gone)
        others = sum(each != visitor and latest >= now for each, latest in expected.items())
        interval = cost * max(shortest, others * _SECONDS_PER_VISITOR)
        self._expected_by[visitor] = now + interval + _LATE_SECONDS
        return interval

    def leave(self, visitor: int) -> None:
        """Stop counting the visitor."""
        self._expected_by.pop(visitor, None)
