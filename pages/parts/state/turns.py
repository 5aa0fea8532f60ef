"""Lets the server draw one page or frame at a time, the most urgent first.

Python runs only one thread at a time anyway. When sixty compete, all of them finish late, and the
thread that sends their results hardly gets to run.
"""

import heapq
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum
from itertools import count

_LONGEST_TURN_SECONDS = 0.15  # after this, slow work goes on beside the next turn


class Urgency(IntEnum):
    """Why something is drawn. A lower number goes first."""

    CLICK = 0
    ARRIVAL = 1
    FRAME = 2


class Turns:
    """A queue of threads that want to draw."""

    def __init__(self, longest_seconds: float = _LONGEST_TURN_SECONDS) -> None:
        self._longest_seconds, self._lock, self._numbers = (
            longest_seconds,
            threading.Lock(),
            count(),
        )
        self._waiting: list[tuple[Urgency, int, int, threading.Event]] = []
        self._holder: int | None = None  # a thread's identifier
        self._ends_at = 0.0

    def waiting_for(self, *urgencies: Urgency) -> int:
        """Return how many threads are waiting for a turn with one of these urgencies."""
        with self._lock:
            return sum(entry[0] in urgencies for entry in self._waiting)

    @contextmanager
    def turn(self, urgency: Urgency) -> Iterator[None]:
        """Wait for this thread's turn, and keep it until the end of the block."""
        is_mine = threading.Event()
        with self._lock:
            entry = urgency, next(self._numbers), threading.get_ident(), is_mine
            heapq.heappush(self._waiting, entry)
        while not is_mine.is_set():
            with self._lock:
                if self._holder is None or time.monotonic() >= self._ends_at:
                    self._call_next()
            is_mine.wait(self._longest_seconds)
        try:
            yield
        finally:
            self.give_way()

    def give_way(self) -> None:
        """End this thread's turn, if it has one. Call it before waiting for a worker."""
        with self._lock:
            if self._holder == threading.get_ident():
                self._call_next()

    def _call_next(self) -> None:
        self._holder = None
        if self._waiting:
            _, _, self._holder, is_theirs = heapq.heappop(self._waiting)
            self._ends_at = time.monotonic() + self._longest_seconds
            is_theirs.set()


turns = Turns()
