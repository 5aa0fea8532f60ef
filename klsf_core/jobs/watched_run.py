"""The server's side of a run that a browser plays: the moments so far, and the run's result."""

import math
from bisect import bisect_right
from dataclasses import replace
from itertools import pairwise
from operator import attrgetter
from uuid import uuid4

from klsf_core.jobs.job import Pace
from klsf_core.jobs.pool import Pool
from klsf_core.jobs.recorded_run import RecordedRun, longest_step
from klsf_core.runs.moments import Moment, stopped_at
from klsf_core.runs.search import Snapshot

REPEAT_SECONDS = 3.0  # of solver time; a run is repeated in more detail only up to here
_KEPT_BEHIND = 1000  # older moments than these are forgotten, except the landmarks
_NUMBER = attrgetter("number")


class WatchedRun:
    """A run on the Run page. It starts when it is made."""

    def __init__(self, pool: Pool, job: RecordedRun, pace: Pace) -> None:
        self._pool, self._job, self._step = pool, job, longest_step(pace)
        self.k, self.settings = job.k, job.settings
        self.handle = pool.submit(job, pace=pace)
        self.key = uuid4().hex  # a browser may outlive the server, whose numbers start again
        self.recording = self.handle.number  # it changes when the run is repeated in more detail
        self.moments: list[Moment] = []
        self.shown = 0  # the number of the moment that the browser last said it shows
        self.forgotten = 0  # before this number, only landmarks are left
        self.end: Snapshot | None = None  # the whole run, once the solver has ended
        self.is_complete = False  # whether no more moments will come
        self.is_played = False  # whether the visitor has seen the end
        self.interruption = ""  # why it was stopped, if not by the Stop button

    @property
    def was_stopped(self) -> bool:
        """Whether it was told to stop before it came to its own end."""
        if self.interruption:
            return True
        return self.end.stop_reason == "user" if self.end else "stop" in self.handle.controls

    @property
    def error(self) -> str | None:
        """The solver's error, once the run has been played up to it."""
        is_cut = self.end and self.end.stop_reason == "user"
        return self.handle.error if self.is_played and not is_cut else None

    def collect(self) -> None:
        """Take the moments that the solver has reported."""
        if self.is_complete:
            return
        is_running, piece = self.handle.running, self.handle.report  # in this order
        if piece:
            if self.recording != self.handle.number:
                self.recording, self.moments = self.handle.number, []
                self.shown = self.forgotten = 0
            newest = self.moments[-1].number if self.moments else 0
            self.moments += [each for each in piece.moments if each.number > newest]
            self.end = piece.end
        self.is_complete = not is_running or bool(self.end)
        if self.is_complete and not self.moments:
            self.is_played = True
        elif self.is_complete and not self.end:
            self.end = stopped_at(self.moments, "worker")

    def since(self, number: int) -> list[Moment]:
        """Return the moments after the one with this number."""
        return self.moments[bisect_right(self.moments, number, key=_NUMBER) :]

    def follow(self, shown: int, received: int, is_paused: bool, pace: Pace) -> None:
        """Note where the browser is, and let the solver keep ahead of it."""
        self.shown = shown
        if self.moments and self.is_complete and shown >= self.moments[-1].number:
            self.is_played = True
        if self.recording == self.handle.number:
            self.handle.control(received=received, paused=is_paused, pace=pace)
        self._forget_before(shown - _KEPT_BEHIND)
        if not (is_paused or self.was_stopped):
            self._add_detail(pace)

    def stop_at(self, shown: int) -> None:
        """Make the moment with this number the end of the run."""
        self.handle.stop()
        if not (kept := self.moments[: bisect_right(self.moments, shown, key=_NUMBER)]):
            return
        if not (self.end and len(kept) == len(self.moments)):
            self.moments, self.end = kept, stopped_at(kept, "user")
        if self.end.stop_reason != "user":  # it was played to its own end
            self.interruption = ""
        self.shown, self.is_complete, self.is_played = kept[-1].number, True, True

    def stop(self) -> None:
        """Let the solver end. The moments that it has made stay."""
        self.handle.stop()

    def interrupt(self, cause: str) -> None:
        """Stop for this cause. The browser says later which moment it was showing."""
        if not self.is_played:
            self.interruption = self.interruption or cause
        self.stop()

    def _forget_before(self, number: int) -> None:
        if number > self.forgotten:
            self.forgotten = number
            self.moments = [m for m in self.moments if m.is_landmark or m.number >= number]

    def _add_detail(self, pace: Pace) -> None:
        """Repeat the run if this pace would show iterations that have no moment.

        A seed always gives the same run, so the repeat differs only in how many moments it has.
        """
        step, ahead = longest_step(pace), self.since(self.shown - 1)
        if not ahead or self.recording != self.handle.number or self.handle.error:
            return
        now = ahead[0]
        self._step = max(self._step, step)  # at a quicker pace, the solver makes fewer moments
        is_as_detailed_as_possible = (
            step == self._step
            and now.iteration >= self._job.shown_from
            and self.shown >= self.forgotten
        )
        if is_as_detailed_as_possible or now.seconds > REPEAT_SECONDS or step == math.inf:
            return
        has_gaps = any(b.iteration - a.iteration > step for a, b in pairwise(ahead))
        if has_gaps or not self.is_complete:
            job = replace(self._job, shown_from=now.iteration)
            earlier, self.handle = self.handle, self._pool.submit(job, pace=pace)
            earlier.stop()
            self._job, self._step, self.end = job, step, None
            self.is_complete = self.is_played = False
