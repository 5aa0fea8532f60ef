"""Slows a run down so that it can be watched. The pace never changes what the search does."""

import math
import time
from collections.abc import Generator
from itertools import pairwise
from typing import NamedTuple

from klsf_core.problem.instance import Instance
from klsf_core.runs.search import DEFAULT_SECONDS, Search
from klsf_core.runs.settings import Settings

# Short, so that each of thirty runs that share a worker moves on between two frames.
WATCHED_SLICE_SECONDS = 0.005
_MAX_CATCH_UP_SECONDS = 0.25  # a fixed pace makes up for no more lost time than this
_TRIAL_SECONDS = 0.25  # the length of the trial run that a forecast is made from
_MOST_WAIT_SECONDS = 1.5  # on a busy worker the trial is cut short, so that the real run can start
_GUESSED_RATE = 50_000  # iterations per second, used if the trial run made none
_RUN_SECONDS = 13.0  # how long a run at the automatic pace should take
_MAX_TOTAL_PAUSE_SECONDS = 17.0  # pauses get shorter than _SHORTEST_PAUSE to stay within this
_MIN_GAP_SECONDS = 2.0  # the least time that is planned for all the remaining gaps together
_SHORTEST_PAUSE, _USUAL_PAUSE, _LONGEST_PAUSE = 0.5, 1.2, 2.5  # seconds after an improvement
_EASING = 3  # about this many iterations at the start of a gap are shown slowly
_SLOWEST = 4.0  # the longest time, in seconds, that the pace takes to grow by a factor of e ≈ 2.7


class FixedPace:
    """Runs a search at a fixed number of iterations per second."""

    def __init__(self, rate: int) -> None:
        self._rate, self._due = rate, 1.0

    def advance(self, search: Search, waited: float) -> None:
        """Make the iterations that are due, `waited` seconds after the last call."""
        self._due = min(self._due + waited * self._rate, 1 + self._rate * _MAX_CATCH_UP_SECONDS)
        done = search.iterations
        search.advance(WATCHED_SLICE_SECONDS, int(self._due))
        self._due -= search.iterations - done


class Forecast(NamedTuple):
    """What a run is expected to do. The automatic pace plans its time from this."""

    improvements: list[int]  # the iterations that find a better set
    iterations: int  # the expected length of the run


def forecast_run(instance: Instance, k: int, settings: Settings) -> Generator[None, None, Forecast]:
    """Make a short trial run of the same search, and return a forecast of the real run.

    A plug-in gets no trial run, because running it twice may have side effects.
    """
    search, stop = Search(instance, k, settings), settings.stop
    deadline = time.monotonic() + _MOST_WAIT_SECONDS
    while not (search.stop_reason or search.algorithm.is_plugin):
        search.advance(WATCHED_SLICE_SECONDS)
        yield None
        if search.seconds >= _TRIAL_SECONDS or time.monotonic() > deadline:
            break
    improvements = [point.iteration for point in search.snapshot().trace if point.improved]
    if search.stop_reason:
        return Forecast(improvements, search.iterations)
    rate = search.iterations / search.seconds if search.iterations else _GUESSED_RATE
    by_time = int(rate * min(stop.time_limit or DEFAULT_SECONDS, 1e6))
    stalled = search.iterations - max(improvements, default=0)
    by_count = search.iterations + stop.iterations_left(search.iterations, stalled)
    if stop.max_evaluations and search.iterations:
        by_count = min(
            by_count, stop.max_evaluations * search.iterations // max(search.evaluations, 1)
        )
    return Forecast(improvements, min(by_time, by_count))


class AutomaticPace:
    """Pauses after each improvement, then runs faster and faster until the next one.

    A gap is the stretch of iterations between two improvements, or from the last one to the end of
    the run. The pace grows exponentially in a gap, so even a very long gap passes quickly.
    """

    def __init__(self, forecast: Forecast, search: Search) -> None:
        self._forecast, self._clock = forecast, 0.0
        count = max(len(forecast.improvements), 1)
        spare = _RUN_SECONDS - _SLOWEST * self._gap_lengths(0)
        share = max(
            0.7 * _RUN_SECONDS / count, min(_SHORTEST_PAUSE, _MAX_TOTAL_PAUSE_SECONDS / count)
        )
        self._pause = max(min(_USUAL_PAUSE, share), min(spare / count, _LONGEST_PAUSE))
        self._begin_gap(search, pause=0)

    def advance(self, search: Search, waited: float) -> None:
        """Make the iterations that are due, `waited` seconds after the last call."""
        self._clock += waited
        if self._clock < self._resume_at:
            return
        growth = min((self._clock - self._resume_at) / self._slowness, 40)
        due = self._began_at + 1 + int(_EASING * math.expm1(growth))
        before = search.best.comp
        search.advance(WATCHED_SLICE_SECONDS, due - search.iterations, until_improved=True)
        if search.best.comp < before:
            self._begin_gap(search, self._pause)

    def _begin_gap(self, search: Search, pause: float) -> None:
        """Start a new gap after `pause` seconds, and plan the remaining time again.

        The plan is renewed because the forecast may have seen only the start of the run.
        """
        self._began_at, self._resume_at = search.iterations, self._clock + pause
        ahead = sum(each > search.iterations for each in self._forecast.improvements)
        left = max(_RUN_SECONDS - self._resume_at - ahead * self._pause, _MIN_GAP_SECONDS)
        self._slowness = min(left / (self._gap_lengths(search.iterations) or 1), _SLOWEST)

    def _gap_lengths(self, start: int) -> float:
        """Return the total length of the gaps after iteration `start`, each on a log scale.

        The time that a gap takes grows with the logarithm of its number of iterations.
        """
        ends = [
            each
            for each in (*self._forecast.improvements, self._forecast.iterations)
            if each > start
        ]
        return sum(math.log1p(max(b - a - 1, 0) / _EASING) for a, b in pairwise([start, *ends]))
