"""Runs a search, and notes its moments for a page to play."""

import math
import sys
import time
from collections.abc import Iterator

from klsf_core.problem.instance import Instance
from klsf_core.runs.moments import Best, Moment
from klsf_core.runs.search import Search, Snapshot
from klsf_core.runs.settings import Settings
from klsf_core.runs.trace import NO_ORIGIN
from klsf_core.runs.tries import TriesToBest, TryRecorder

# Landmarks are one iteration apart at first. Later each adds this share to the length of the run,
# so even a billion iterations have fewer than 2,000 landmarks.
_LANDMARK_GAP = 0.01
_LONGEST_SILENCE = 0.25  # seconds; a slower iteration also gets moments before its end


class MomentRecorder:
    """A search with its moments. Recording never changes what the search does."""

    def __init__(self, instance: Instance, k: int, settings: Settings) -> None:
        self.search = Search(instance, k, settings)
        self.moments: list[Moment] = []  # the caller may remove those that it no longer needs
        self._try_recorder = TryRecorder(self.search, instance, k, settings)
        self._tries = TriesToBest()
        self._last: Moment | None = None
        self._landmark: Moment | None = None
        self._noted_at = time.monotonic()

    def advance(
        self, seconds: float, longest_step: float = math.inf, until: int = sys.maxsize
    ) -> Iterator[None]:
        """Search for about `seconds`, and at most to the iteration `until`.

        At most `longest_step` iterations lie between two moments. It yields if counting the tries
        takes longer, so that other jobs can have their turn.
        """
        search, pause_at = self.search, time.monotonic() + seconds
        while not search.stop_reason and search.iterations < until:
            if (left := pause_at - time.monotonic()) <= 0:
                return
            goal, comp = min(self._next_goal(longest_step), until), search.best.comp
            search.advance(left, goal - search.iterations, until_improved=True)
            self._count_tries()
            is_late = time.monotonic() - self._noted_at > _LONGEST_SILENCE
            is_due = search.iterations >= goal or search.best.comp < comp
            if is_due or (is_late and search.milestones and not search.stop_reason):
                yield from self.note()

    def note(self) -> Iterator[None]:
        """Add the present moment, unless it is the last one again."""
        search, last = self.search, self._last
        run = search.snapshot()
        if last and (last.iteration, last.evaluations, last.lower_bound, last.best.found) == (
            run.iterations, run.evaluations, run.lower_bound, run.best,
        ):  # fmt: skip
            return
        number = last.number + 1 if last else 1
        if last and (last.best.found, last.best.evaluations) == (run.best, run.evaluations_to_best):
            best = last.best
        else:
            while self._try_recorder.is_behind:
                self._count_tries()
                yield None
            tries = self._tries.counts(search) if self._try_recorder.limit else None
            work = run.iterations, run.evaluations_to_best, run.seconds_to_best
            best = Best(number, run.best, *work, tries)
        self._last = self._moment(number, run, best)
        self._landmark = self._last if self._last.is_landmark else self._landmark
        self.moments.append(self._last)
        self._noted_at = time.monotonic()

    def _count_tries(self) -> None:
        self._tries.add(self._try_recorder.collect(), self.search.has_q)

    def _next_goal(self, longest_step: float) -> int:
        """Return the iteration of the next moment. Just after an improvement, steps are short."""
        if not (last := self._last):
            return 1
        since_best = last.iteration - last.best.iteration
        step = int(min(longest_step, since_best))
        return max(min(last.iteration + step, self._next_landmark), self.search.iterations + 1)

    @property
    def _next_landmark(self) -> int:
        at = self._landmark.iteration if self._landmark else 0
        return at + max(int(at * _LANDMARK_GAP), 1)

    def _moment(self, number: int, run: Snapshot, best: Best) -> Moment:
        search, point = self.search, run.trace[-1] if run.trace else None
        is_landmark = best.number == number or run.iterations >= self._next_landmark
        has_new_try = (
            best.number == number or not self._last or run.iterations > self._last.iteration
        )
        tally = tuple((q, tries, wins) for q, tries, wins in run.q_tally)
        since = self._landmark if is_landmark else self._last
        tried = [q for q, _, _ in set(tally).difference(since.q_tally if since else ())]
        state = point.state if point else None
        return Moment(
            number,
            run.iterations,
            run.evaluations,
            run.seconds,
            point.candidate if point and has_new_try else None,
            run.origins[-1] if point and has_new_try else NO_ORIGIN,
            state,
            max(tried, default=state),
            point.state_limit if point else None,
            run.lower_bound,
            run.progress,
            is_landmark,
            best,
            bool(search.milestones) and search.milestones[-1].iteration > run.iterations,
            tally,
        )
