"""Lets new visitors in a few at a time.

Python runs one thread at a time. If a hundred first pages were drawn together, everyone would wait
as long as the last, and so would the visitors who are already here.
"""

import threading
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

_AT_ONCE = 3  # more than one, because a page also waits for workers
_PATIENCE_SECONDS = 0.5  # a slower page goes on beside the next one


class _Visit(NamedTuple):
    has_begun: threading.Event
    has_ended: threading.Event


class Arrivals:
    """The queue of first pages."""

    def __init__(self, at_once: int = _AT_ONCE, patience: float = _PATIENCE_SECONDS) -> None:
        self._patience, self._lock = patience, threading.Lock()
        self._latest: deque[_Visit] = deque(maxlen=at_once)

    @contextmanager
    def in_order(self) -> Iterator[None]:
        """Wait for an earlier visitor's page, unless only a few are being drawn."""
        own = _Visit(threading.Event(), threading.Event())
        with self._lock:
            earlier = self._latest[0] if len(self._latest) == self._latest.maxlen else None
            self._latest.append(own)
        if earlier:
            earlier.has_begun.wait()
            earlier.has_ended.wait(self._patience)
        own.has_begun.set()
        try:
            yield
        finally:
            own.has_ended.set()


arrivals = Arrivals()
