"""Shares one search tree among several workers, so that a proof uses several cores."""

import sys
import threading
import warnings
from types import TracebackType

from klsf_core.algorithms.proving.search_tree import SearchTree
from klsf_core.errors import whole_number
from klsf_core.moves.step import LabelSet

_MOST_WORKERS = 256
_WAIT_SECONDS = 0.02


class WorkerFailed(Exception):
    """Ends a shared search that has lost part of its work."""


def checked_workers(workers: object) -> int:
    return whole_number("The number of workers", workers, 1, _MOST_WORKERS)


class SharedTree:
    """A tree that workers search in the background, for the length of a `with` block.

    Each worker is a thread with its own copy of the tree. They can run at once, because the kernel
    does not hold Python's lock. A busy worker hands part of its work to an idle one. The search is
    complete only when every worker has reported that it is idle, so lost work never gives a proof.
    """

    def __init__(self, tree: SearchTree, workers: int) -> None:
        """`tree` must be new. Its `moves` get the evaluations of all workers."""
        self.best, self.is_done = tree.best, False
        self._moves = tree.moves
        self._trees = [tree.idle_copy() for _ in range(workers)]
        self._trees[0].is_done, self._idle = False, self._trees[1:]
        # This lock guards `_idle` and the fields below. It is also where idle workers wait.
        self._changed = threading.Condition()
        self._found, self._visited, self._evaluations = tree.best, 0, 0
        self._failure: BaseException | None = None
        self._is_closed = False
        self._threads: list[threading.Thread] = []

    def __enter__(self) -> "SharedTree":
        try:
            for tree in self._trees:
                thread = threading.Thread(target=self._work, args=(tree,), daemon=True)
                thread.start()
                self._threads.append(thread)
        except RuntimeError as error:  # the system allows no more threads
            self._fail(error)
        return self

    def __exit__(
        self, kind: type | None, error: BaseException | None, traceback: TracebackType | None
    ) -> None:
        with self._changed:
            self._is_closed = True
            self._changed.notify_all()
        for thread in self._threads:
            thread.join()

    def advance_briefly(self) -> int:
        """Wait a moment for the workers, and then `collect`."""
        with self._changed:
            self._changed.wait_for(self._has_news, _WAIT_SECONDS)
        return self.collect()

    def collect(self) -> int:
        """Update `best` and `is_done`. Return how many nodes were visited since the last call.

        If a worker has ended with an error, it warns and raises WorkerFailed.
        """
        with self._changed:
            # A set that was found before the failure is reported first.
            if self._failure and self._found is self.best:
                message = f"A worker failed, so the proof is not complete: {self._failure!r}"
                warnings.warn(message, RuntimeWarning, stacklevel=1)
                raise WorkerFailed from self._failure
            self.best, self.is_done = self._found, len(self._idle) == len(self._trees)
            self._moves.evaluations += self._evaluations
            visited, self._visited, self._evaluations = self._visited, 0, 0
        return visited

    def offer(self, found: LabelSet) -> None:
        """Give the workers a set that was found elsewhere to beat, if it is better."""
        with self._changed:
            if found.comp < self._found.comp:
                self._found = found

    def progress(self) -> float:
        """Estimate the share of the search that is done, from 0 to 1."""
        with self._changed:
            return max(1 - sum(1 - tree.progress() for tree in self._trees), 0.0)

    def _has_news(self) -> bool:
        is_over = self._failure is not None or len(self._idle) == len(self._trees)
        return is_over or self._found is not self.best

    def _work(self, tree: SearchTree) -> None:
        tree.moves.evaluations, tree.moves.evaluation_limit = 0, sys.maxsize
        try:
            while self._wait_for_work(tree):
                self._report(tree, tree.advance_briefly())
        except BaseException as error:
            self._fail(error)

    def _wait_for_work(self, tree: SearchTree) -> bool:
        """Return True when the worker has work to do, or False when it should end."""
        with self._changed:
            self._changed.wait_for(lambda: self._is_closed or not tree.is_done)
            tree.offer(self._found)
            return not self._is_closed

    def _report(self, tree: SearchTree, visited: int) -> None:
        with self._changed:
            self._visited += visited
            self._evaluations += tree.moves.evaluations
            tree.moves.evaluations = 0
            if tree.best.comp < self._found.comp:
                self._found = tree.best
            if tree.is_done:
                self._idle.append(tree)
            idle_before = len(self._idle)
            while self._idle and not tree.is_done and tree.hand_over(self._idle[-1]):
                self._idle.pop()
            if len(self._idle) < idle_before or self._has_news():
                self._changed.notify_all()

    def _fail(self, error: BaseException) -> None:
        with self._changed:
            self._failure, self._is_closed = self._failure or error, True
            self._changed.notify_all()
