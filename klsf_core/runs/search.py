"""Runs one algorithm in short slices. The pages, the commands and the studies all use this."""

import math
import sys
import time
from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass, replace

import numpy as np

from klsf_core.algorithms.plugins.moves import Moves
from klsf_core.algorithms.proving.shared_tree import WorkerFailed, checked_workers
from klsf_core.errors import InputError, whole_number
from klsf_core.kernels.graph import packed
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.failures import Failures
from klsf_core.moves.spanning import spanning_forest
from klsf_core.moves.step import LabelSet, Step
from klsf_core.problem.instance import Instance
from klsf_core.runs.findings import Findings, Milestone
from klsf_core.runs.result import QTally, Result
from klsf_core.runs.settings import Settings
from klsf_core.runs.shake_counts import ShakeCounts
from klsf_core.runs.stopwatch import Stopwatch
from klsf_core.runs.stride import REPORT_SECONDS, Stride
from klsf_core.runs.trace import Origin, Sweep, Trace, TracePoint
from klsf_core.runs.warmup import compile_core, compile_kernels

DEFAULT_SECONDS = 5.0  # for an algorithm with no end of its own, when no limit is given
SLICE_SECONDS = 0.02
_MOST_CANDIDATES = 2000  # a slice ends at about this many, because judging them takes time too
# We use CPU time, so that a busy machine favours no run. On Windows that clock is not exact enough.
clock = time.perf_counter if sys.platform == "win32" else time.thread_time


@dataclass(frozen=True)
class Snapshot:
    """The state of a run at one moment. `stop_reason` is None while the run can go on."""

    best: LabelSet
    lower_bound: int
    seconds: float
    seconds_to_best: float
    iterations: int
    evaluations: int
    evaluations_to_best: int
    progress: float | None
    stop_reason: str | None
    trace: tuple[TracePoint, ...]
    origins: tuple[Origin, ...]  # the label set and the q of each point of the trace
    swept: tuple[Sweep, ...]  # the range of states that each point of the trace stands for
    q_tally: tuple[QTally, ...]

    @property
    def optimal(self) -> bool:
        return self.best.comp <= self.lower_bound

    def result(self, instance: Instance, k: int, settings: Settings) -> Result:
        """Return the public `Result`, which has names in place of indices."""
        return Result(
            components=self.best.comp,
            labels=[instance.labels[label] for label in sorted(self.best.labels)],
            forest=instance.named_edges(spanning_forest(instance, self.best.labels)),
            optimal=self.optimal,
            lower_bound=self.lower_bound,
            seconds=self.seconds,
            seconds_to_best=self.seconds_to_best,
            iterations=self.iterations,
            stop_reason=self.stop_reason or "user",
            algorithm=settings.algorithm,
            parameters=settings.parameters,
            k=k,
            seed=settings.seed,
            trace=self.trace,
            q_tally=self.q_tally,
            evaluations=self.evaluations,
            evaluations_to_best=self.evaluations_to_best,
        )


class Search:
    """One run of one algorithm. It counts the run's work, and stops the run at its limits."""

    def __init__(
        self,
        instance: Instance,
        k: int,
        settings: Settings,
        moves: Moves | None = None,
        workers: int = 1,
    ) -> None:
        """A recording passes its own `moves`, made with the same instance, k and seed."""
        self.algorithm = settings.declared
        if (workers := checked_workers(workers)) > 1 and not self.algorithm.proves:
            raise InputError(
                f"Only exact can use several workers, and {settings.algorithm} cannot."
            )
        (compile_core if self.algorithm.core_only else compile_kernels)()
        self._k = k = whole_number("k", k, 1)
        arguments = self.algorithm.arguments(settings.parameters, instance, k)
        self.limits = settings.stop
        if self.algorithm.endless and not self.limits.has_budget:
            self.limits = replace(self.limits, time_limit=DEFAULT_SECONDS)
        self._ends_when_idle = (
            self.algorithm.endless
            and not self.algorithm.strides
            and not replace(self.limits, max_evaluations=None).has_budget
        )

        self.iterations = self.evaluations = self._evaluations_before_iteration = 0
        self.floor = self._lower_bound = packed(instance).floor
        self.stop_reason: str | None = "floor" if instance.n == self.floor else None
        # Set this to a list, and it receives the start and the set of every iteration.
        self.candidates: list[tuple[TracePoint, LabelSet]] | None = None
        self._progress: Callable[[], float] | None = None
        self._findings, self._trace = Findings(instance.n), Trace()
        self._stride = Stride(instance, k) if self.algorithm.strides else None

        # While workers search, this thread mostly waits. So its CPU time would say nothing.
        self._watch = Stopwatch(clock if workers == 1 else time.perf_counter, time.perf_counter)
        moves_class = Moves if self.algorithm.is_plugin else BasicMoves
        self._moves = moves or moves_class(instance, k, settings.seed)
        self._moves.evaluation_limit = self.limits.max_evaluations or sys.maxsize
        self._moves.workers = workers
        self._shakes = ShakeCounts(self.algorithm.shakes, self._moves)
        self._steps: Iterator[Step] = self.algorithm.run(self._moves, **arguments)
        self.seconds = self._watch.exact()

    @property
    def best(self) -> LabelSet:
        """The best set that a whole iteration has ended with."""
        return self._findings.best

    @property
    def milestones(self) -> list[Milestone]:
        """Each set that was better than all before it, even in the middle of an iteration."""
        return self._findings.milestones

    def advance(
        self,
        seconds: float = SLICE_SECONDS,
        iterations: int = sys.maxsize,
        on_step: Callable[[Step], None] | None = None,
        until_improved: bool = False,
        until_evaluations: float = math.inf,
    ) -> None:
        """Run for about `seconds`, and for at most `iterations`.

        It may return in the middle of a long iteration. The length of the slices never changes the
        search.
        """
        watch, findings = self._watch, self._findings
        watch.start(self.seconds)
        pause_at, last_iteration = self.seconds + seconds, self.iterations + iterations
        to_beat = findings.best.comp if until_improved else 0
        batches_failures = self.algorithm.batches_failures
        # A long iteration is interrupted at this time by the wall clock, to check the limits.
        look_at = time.perf_counter() + REPORT_SECONDS
        while (
            not self.stop_reason
            and self.seconds < pause_at
            and self.iterations < last_iteration
            and findings.best.comp >= to_beat
            and self.evaluations < until_evaluations
        ):
            if self._stride:
                length = min(self._stride.length, self._iterations_left(last_iteration))
                self._moves.stride = length if self.candidates is None else 1
            elif batches_failures:
                self._moves.stride = (
                    1 if on_step else self._tries_left(last_iteration, until_evaluations)
                )
            for step in self._steps:
                if on_step:
                    on_step(step)
                if type(step.detail) is Failures:
                    self._record_failures(step.detail, step)
                    if len(self.candidates or ()) > _MOST_CANDIDATES:
                        return
                    break
                if step.iterations is not None:
                    self._record(step, step.iterations)
                    break
                if step.current.comp < findings.lowest_comp and len(step.current.labels) <= self._k:
                    now, evaluations = watch.exact(), self._moves.evaluations
                    findings.add_milestone(step, now, evaluations, self.iterations + 1)
                if time.perf_counter() > look_at or self._moves.evaluations >= until_evaluations:
                    look_at = time.perf_counter() + REPORT_SECONDS
                    self._check_inside_iteration(watch.read())
                    break
            else:
                self.stop_reason = "finished"

    def abandon_at_limit(self) -> None:
        """Let a long move end early once it has passed the limit on evaluations.

        Call this only if you ignore all that is found after the limit, as a race does. On a large
        graph, one whole move can cost many times the limit.
        """
        self._moves.cuts_short = not self.algorithm.is_plugin

    @property
    def has_q(self) -> bool:
        """Whether the state in its trace is q. For a plug-in, that is known once it reports q."""
        return self._shakes.state_is_q

    @property
    def iterations_begun(self) -> int:
        """The number of iterations, with the one that it is in the middle of."""
        newest = self._trace.newest
        return self.iterations + (self.evaluations > ((newest and newest.evaluations) or 0))

    def finish(self, should_stop: Callable[[], bool] | None = None) -> None:
        """Run until a limit is met, or until `should_stop` returns true."""
        try:
            while not self.stop_reason:
                self.advance()
                if should_stop and should_stop():
                    return
        except WorkerFailed:
            self.stop_reason = "worker"
        finally:
            if self._moves.workers > 1 and isinstance(self._steps, Generator):
                self._steps.close()  # this ends the workers

    def snapshot(self) -> Snapshot:
        """Return the run so far.

        If an unfinished iteration has reached a better set, that set counts as the best.
        """
        findings = self._findings
        run = Snapshot(
            findings.best,
            self._lower_bound,
            self.seconds,
            findings.seconds_to_best,
            self.iterations,
            self.evaluations,
            findings.evaluations_to_best,
            self._progress() if self._progress else None,
            self.stop_reason,
            self._trace.points(),
            self._trace.origins(),
            self._trace.sweeps(),
            self._shakes.tally(),
        )
        return run if findings.lowest_comp == run.best.comp else self._with_newest_milestone(run)

    def _with_newest_milestone(self, run: Snapshot) -> Snapshot:
        """Return the run with the set that its unfinished iteration has reached as the best."""
        found, seconds, evaluations, _ = self.milestones[-1]
        step = self._findings.newest_step
        has_stopped_at_floor = run.stop_reason and found.comp == self.floor
        point = TracePoint(
            self.iterations, seconds, found.comp, found.comp, step.state, step.state_limit,
            True, evaluations,
        )  # fmt: skip
        return replace(
            run,
            best=found,
            seconds_to_best=seconds,
            evaluations_to_best=evaluations,
            stop_reason="floor" if has_stopped_at_floor else run.stop_reason,
            trace=(*run.trace, point),
            origins=(*run.origins, (found.labels, self._shakes.q_of(step.state))),
            swept=(*run.swept, (step.state or 0, step.state or 0)),
        )

    def _check_inside_iteration(self, now: float) -> None:
        """Check the time limit in the middle of an iteration.

        The other limits wait for the end of the iteration, so that a seed always gives the same
        run.
        """
        self.seconds, self.evaluations = now, self._moves.evaluations
        if self.limits.time_limit is not None and now >= self.limits.time_limit:
            self.stop_reason = "time"

    def _iterations_left(self, last_iteration: int) -> int:
        stalled = self.iterations - self._findings.improved_at
        left = self.limits.iterations_left(self.iterations, stalled)
        return min(left, last_iteration - self.iterations)

    def _tries_left(self, last_iteration: int, until_evaluations: float) -> int:
        """Return how many more tries of one evaluation each this slice may make."""
        evaluations = min(self._moves.evaluation_limit, until_evaluations) - self.evaluations
        return min(self._iterations_left(last_iteration), int(evaluations))

    def _record_failures(self, failures: Failures, step: Step) -> None:
        """Record failed tries as `_record` would, one by one. They share their time equally."""
        iterations, evaluations, seconds = self.iterations, self.evaluations, self.seconds
        self._check_inside_iteration(self._watch.read())
        sets, comps, qs, _ = failures
        best = self._findings.best.comp
        self.iterations += len(qs)
        pace = (self.seconds - seconds) / len(qs)
        if self._shakes.is_declared:
            states = qs
            self._shakes.add_failures(qs)
        else:
            states = np.full(len(qs), step.state)  # all at one temperature

        def point_at(index: int) -> TracePoint:
            made = index + 1
            point = (
                iterations + made, seconds + made * pace, comps.item(index), best,
                states.item(index), step.state_limit, False, evaluations + made,
            )  # fmt: skip
            return tuple.__new__(TracePoint, point)

        def origin_at(index: int) -> Origin:
            return tuple(sets[index].tolist()), qs.item(index)

        self._trace.add_many(states, point_at, origin_at)
        if self.candidates is not None:
            for index, labels in enumerate(sets.tolist()):
                point = point_at(index)
                self.candidates.append((point, LabelSet(tuple(labels), point.candidate)))
            self._watch.start(self.seconds)  # recording for a page is not the search's own time

    def _record(self, step: Step, iterations: int) -> None:
        """Record a step that ends one or more iterations, and check the limits."""
        findings, current, state = self._findings, step.current, step.state
        comp, best = current.comp, findings.best.comp
        improved = comp < best
        now = self._watch.exact() if improved else self._watch.read()
        if self._stride and self.candidates is None:
            self._stride.adapt(iterations, now - self.seconds)
        self.seconds = now
        self.iterations = made = self.iterations + iterations
        self.evaluations = evaluations = self._moves.evaluations
        if improved:
            findings.improve(step, now, evaluations, made)
            best = comp
        if iterations and state:
            self._shakes.add(state, iterations, improved)
        if step.progress is not None:
            self._progress = step.progress
        if step.lower_bound > self._lower_bound:
            self._lower_bound = step.lower_bound
        if step.line:
            fields = (made, now, comp, best, state, step.state_limit, improved, evaluations)
            point = tuple.__new__(TracePoint, fields)  # quicker than TracePoint(*fields)
            q = self._shakes.q_of(state) if iterations else None
            self._trace.add(point, (current.labels, q))
            if self.candidates is not None:
                self.candidates.append((point, current))
        if best <= self._lower_bound:
            self.stop_reason = "floor" if best == self.floor else "proved"
        else:
            stalled = made - findings.improved_at
            self.stop_reason = self.limits.reason(best, now, made, stalled, evaluations)
        if self._ends_when_idle and iterations:
            # With no shake and no descent nothing is evaluated, so the limit would never be met.
            if evaluations == self._evaluations_before_iteration:
                self.stop_reason = self.stop_reason or "finished"
            self._evaluations_before_iteration = evaluations
