"""The job that works a run out ahead of the browser that plays it."""

import math
import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from klsf_core.errors import AlgorithmError
from klsf_core.jobs.job import Controls, Idle, Pace
from klsf_core.jobs.live_run import REPORT_SECONDS, SHORT_SLICE_SECONDS, SingleRun
from klsf_core.runs.moment_recorder import MomentRecorder
from klsf_core.runs.moments import Moment
from klsf_core.runs.search import Snapshot

MOMENTS_A_SECOND = 30  # a browser draws no more than these
MOST_AHEAD = 2000  # with this many moments that the browser does not have, the solver rests
_RATE_SECONDS = 0.5  # the speed of the search is measured over this time


class Piece(NamedTuple):
    """The moments that the browser does not have yet. The last piece also has the run's end."""

    moments: tuple[Moment, ...]
    end: Snapshot | None = None


def longest_step(pace: Pace) -> float:
    """Return how many iterations may lie between two moments that are played at this pace."""
    return max(pace // MOMENTS_A_SECOND, 1) if isinstance(pace, int) else math.inf


class _Speedometer:
    """Measures how many iterations a search makes in a second of the visitor's time."""

    def __init__(self) -> None:
        self.rate, self._since, self._iterations = math.inf, time.monotonic(), 0

    def note(self, iterations: int) -> None:
        if (waited := time.monotonic() - self._since) >= _RATE_SECONDS:
            self.rate = (iterations - self._iterations) / waited
            self._since, self._iterations = time.monotonic(), iterations


@dataclass(frozen=True)
class RecordedRun(SingleRun):
    """Runs one search at full speed, and reports its moments.

    The pace decides only how close together the moments are.
    """

    shown_from: int = 0  # a repeated run hurries to this iteration, where the visitor already is

    def work(self, controls: Controls) -> Iterator[Piece | type[Idle] | None]:
        recorder = MomentRecorder(self.instance, self.k, self.settings)
        search, moments = recorder.search, recorder.moments
        yield None  # the check for a hung plug-in starts timing at this first message
        try:
            while search.iterations < self.shown_from and _goes_on(recorder, controls):
                yield from recorder.advance(SHORT_SLICE_SECONDS, until=self.shown_from)
                yield None
            yield from _keep_ahead(recorder, controls)
        except AlgorithmError:
            yield Piece(tuple(moments))  # the visitor can watch the run up to its fault
            raise
        yield from recorder.note()
        end = search.snapshot()
        yield Piece(tuple(moments), replace(end, stop_reason=end.stop_reason or "user"))


def _goes_on(recorder: MomentRecorder, controls: Controls) -> bool:
    return not (recorder.search.stop_reason or controls.get("stop"))


def _keep_ahead(
    recorder: MomentRecorder, controls: Controls
) -> Iterator[Piece | type[Idle] | None]:
    moments, speed = recorder.moments, _Speedometer()
    reported, reported_at = 0, 0.0
    while _goes_on(recorder, controls):
        if moments:
            del moments[: max(controls.get("received", 0) - moments[0].number + 1, 0)]
        if is_resting := controls.get("paused") or len(moments) >= MOST_AHEAD:
            speed = _Speedometer()
        else:
            smooth_step = speed.rate / MOMENTS_A_SECOND
            step = min(longest_step(controls.get("pace")), smooth_step)
            yield from recorder.advance(SHORT_SLICE_SECONDS, step)
            speed.note(recorder.search.iterations)
        has_news = moments and moments[-1].number > reported and not recorder.search.stop_reason
        if has_news and time.monotonic() - reported_at >= REPORT_SECONDS:
            reported, reported_at = moments[-1].number, time.monotonic()
            yield Piece(tuple(moments))
        else:
            yield Idle if is_resting else None
