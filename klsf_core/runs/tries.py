"""Records the tries of a run, and judges each. A try is the set that one iteration ends with."""

from array import array
from dataclasses import replace
from typing import NamedTuple

from klsf_core.moves.step import LabelSet
from klsf_core.problem.instance import Instance
from klsf_core.runs.search import Search
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule
from klsf_core.runs.trace import TracePoint
from klsf_core.runs.try_counts import TryCounts, TryOutcome

MOST_TRIES = 200_000  # that one job records, so that its memory stays bounded
_MOST_LABELS = 3_000_000  # in all those tries together
_REPLAY_COST = 10  # a repeated run is slow, so it records this many times fewer tries


class Try(NamedTuple):
    """One try. `point` says when it was made."""

    point: TracePoint
    found: LabelSet
    outcome: TryOutcome


class TryJudge:
    """Gives each try of one run its outcome."""

    def __init__(self, vertex_count: int) -> None:
        self.start_from(LabelSet((), vertex_count))

    def start_from(self, start: LabelSet) -> None:
        self._best_comp, self._best = start.comp, _key(start)
        self._seen = {self._best}

    def judge(self, found: LabelSet) -> TryOutcome:
        key = _key(found)
        is_known = key in self._seen
        self._seen.add(key)
        if found.comp < self._best_comp:
            self._best_comp, self._best = found.comp, key
            return TryOutcome.BETTER
        if is_known:
            return TryOutcome.SAME if key == self._best else TryOutcome.SEEN
        return TryOutcome.TIE if found.comp == self._best_comp else TryOutcome.WORSE


def _key(found: LabelSet) -> bytes:
    return array("H", sorted(found.labels)).tobytes()


def try_limit(instance: Instance, k: int, run_count: int) -> int:
    """Return how many tries each run may record, if `run_count` runs share the memory."""
    shared = min(MOST_TRIES, _MOST_LABELS // max(min(k, len(instance.labels)), 1))
    return max(shared // run_count, _REPLAY_COST)


class TryRecorder:
    """Collects the first tries of a search, between its slices, while its clock is stopped.

    An algorithm that runs in numba makes many tries in one step, and would be slowed down if it
    had to report each. So we repeat its run, with the same seed, and record the repeat.
    """

    def __init__(
        self, search: Search, instance: Instance, k: int, settings: Settings, run_count: int = 1
    ) -> None:
        """`run_count` is the number of runs that share the memory for tries."""
        self._search = self._source = search
        self._judge, self.count = TryJudge(instance.n), 0
        self.limit = try_limit(instance, k, run_count)
        if not search.algorithm.makes_tries:
            self.limit = 0
            return
        if search.algorithm.strides:
            self.limit //= _REPLAY_COST
            repeat = replace(settings, stop=StopRule(max_iterations=self.limit))
            self._source = Search(instance, k, repeat)
        self._source.candidates = []

    @property
    def is_behind(self) -> bool:
        """Whether `collect` has more to give, even if the search goes no further."""
        return self.count < min(self._search.iterations, self.limit)

    def collect(self) -> list[Try]:
        """Return the tries since the last call. It works for one slice at most."""
        search, source = self._search, self._source
        if source.candidates is None:
            return []
        if source is not search and self.is_behind:
            source.advance(iterations=search.iterations - source.iterations)
        candidates, tries = source.candidates, []
        for point, found in candidates:
            if point.iteration == 0:
                self._judge.start_from(found)
            elif point.iteration <= self.limit:
                tries.append(Try(self._timed(point), found, self._judge.judge(found)))
        self.count += len(tries)
        source.candidates = [] if self.count < self.limit else None
        return tries

    def _timed(self, point: TracePoint) -> TracePoint:
        """The repeat is slower, so a try's time is estimated from its evaluations."""
        search = self._search
        if self._source is search:
            return point
        share = (point.evaluations or 0) / max(search.evaluations, 1)
        return point._replace(seconds=share * search.seconds)


class TriesToBest:
    """Counts the tries of one run up to its best set.

    Later tries can only fail, so counting them would make every long run look stuck.
    """

    def __init__(self) -> None:
        self._all, self._to_best = TryCounts(), TryCounts()
        self._improved_at = 0

    def add(self, tries: list[Try], has_q: bool) -> None:
        for point, _, outcome in tries:
            if point.iteration == 1:
                self._all.first[outcome] += 1
            else:
                self._all.add(int(point.state or 0) if has_q else 0, outcome)
            if outcome is TryOutcome.BETTER:
                self._to_best, self._improved_at = self._all.copy(), point.iteration

    def counts(self, search: Search) -> TryCounts:
        """Return the counts so far. The search may be ahead of the tries that were added."""
        best_at = search.milestones[-1].iteration if search.milestones else 0
        return (self._all if best_at > self._improved_at else self._to_best).copy()
