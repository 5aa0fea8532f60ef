"""Shares the server's time among the visitors who watch a live view.

Python draws only one page at a time, however many cores there are. So in a full room each visitor
gets fewer frames, and enough time is left to answer clicks.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_SHARE_FOR_FRAMES = 0.5  # of the server's time
_USUAL_DRAWING_SECONDS = 0.008  # assumed until a view has drawn its own frames
_SENDING_SECONDS = 0.005  # Streamlit's own work for a frame, which we can't time
_WEIGHT_OF_LAST_FRAME = 0.25
_LATE_SECONDS = 3.0  # a visitor whose request is later than this is no longer watching


class Audience:
    """The visitors who are watching a live view now."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._expected_by: dict[int, float] = {}

    def next_interval(self, visitor: int, shortest: float, frame_seconds: float) -> float:
        """Count the visitor in, and return the seconds until their next frame.

        Each visitor gets an equal share of time. So a view whose frames cost more gets fewer.
        """
        now, expected = self._clock(), self._expected_by.copy()  # other threads change it
        for gone in (each for each, latest in expected.items() if latest < now):
            self.leave(gone)
        others = sum(each != visitor and latest >= now for each, latest in expected.items())
        interval = max(shortest, others * frame_seconds / _SHARE_FOR_FRAMES)
        self._expected_by[visitor] = now + interval + _LATE_SECONDS
        return interval

    def leave(self, visitor: int) -> None:
        """Stop counting the visitor."""
        self._expected_by.pop(visitor, None)


class FrameCost:
    """The CPU time that a frame of one view takes, as an average over its last frames."""

    def __init__(self) -> None:
        self.seconds = _USUAL_DRAWING_SECONDS + _SENDING_SECONDS

    @contextmanager
    def timing(self) -> Iterator[None]:
        """Take the frame that the block draws into the average."""
        began = time.thread_time()
        yield
        taken = time.thread_time() - began + _SENDING_SECONDS
        self.seconds += _WEIGHT_OF_LAST_FRAME * (taken - self.seconds)
