"""Delays a run so that it can be watched. A pace never changes what the search does."""

import math
from collections.abc import Generator
from itertools import pairwise
from typing import NamedTuple

from klsf_core.problem.instance import Instance
from klsf_core.runs.search import DEFAULT_SECONDS, Search
from klsf_core.runs.settings import Settings

_MOST_ARREARS_SECONDS = 0.25
_SCOUT_SECONDS = 0.25
_GUESSED_RATE = 50_000  # iterations a second, where none were timed
_RUN_SECONDS, _LONGEST_SECONDS, _LEAST_DROUGHT_SECONDS = 13.0, 17.0, 2.0
_SHORTEST_HOLD, _USUAL_HOLD, _LONGEST_HOLD = 0.5, 1.2, 2.5  # seconds on one improvement
_EASING = 3  # iterations after an improvement before the pace picks up
_SLOWEST = 4.0  # seconds in which the pace grows e times


class FixedPace:
    def __init__(self, rate: int) -> None:
        self._rate, self._owed = rate, 1.0

    def advance(self, search: Search, waited: float) -> None:
        self._owed = min(self._owed + waited * self._rate, 1 + self._rate * _MOST_ARREARS_SECONDS)
        done = search.iterations
        search.advance(iterations=int(self._owed))
        self._owed -= search.iterations - done


class Forecast(NamedTuple):
    improvements: list[int]  # the iterations that bring one
    iterations: int


def scout(instance: Instance, k: int, settings: Settings) -> Generator[None, None, Forecast]:
    """Runs the same search ahead for a moment. Not a plug-in's, which may not bear repeating."""
    search, stop = Search(instance, k, settings), settings.stop
    while (
        not (search.stop_reason or search.algorithm.is_plugin) and search.seconds < _SCOUT_SECONDS
    ):
        search.advance()
        yield None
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
    """Rests on each improvement, then goes ever faster until the next."""

    def __init__(self, forecast: Forecast, search: Search) -> None:
        self._forecast, self._clock = forecast, 0.0
        count = max(len(forecast.improvements), 1)
        spare = _RUN_SECONDS - _SLOWEST * self._drought_lengths(0)
        crowded = max(0.7 * _RUN_SECONDS / count, min(_SHORTEST_HOLD, _LONGEST_SECONDS / count))
        self._hold = max(min(_USUAL_HOLD, crowded), min(spare / count, _LONGEST_HOLD))
        self._begin_drought(search, hold=0)

    def advance(self, search: Search, waited: float) -> None:
        self._clock += waited
        if self._clock < self._resume_at:
            return
        growth = min((self._clock - self._resume_at) / self._slowness, 40)
        due = self._began_at + 1 + int(_EASING * math.expm1(growth))
        before = search.best.comp
        search.advance(iterations=due - search.iterations, until_improved=True)
        if search.best.comp < before:
            self._begin_drought(search, self._hold)

    def _begin_drought(self, search: Search, hold: float) -> None:
        """The time left is shared out again, since the forecast may have seen only the start."""
        self._began_at, self._resume_at = search.iterations, self._clock + hold
        ahead = sum(each > search.iterations for each in self._forecast.improvements)
        left = max(_RUN_SECONDS - self._resume_at - ahead * self._hold, _LEAST_DROUGHT_SECONDS)
        self._slowness = min(left / (self._drought_lengths(search.iterations) or 1), _SLOWEST)

    def _drought_lengths(self, start: int) -> float:
        """Their sum, each on the log scale on which it takes time."""
        ends = [
            each
            for each in (*self._forecast.improvements, self._forecast.iterations)
            if each > start
        ]
        return sum(math.log1p(max(b - a - 1, 0) / _EASING) for a, b in pairwise([start, *ends]))
