"""Finds the fewest labels that reach the floor: the minimum labelling spanning tree problem."""

import math
import time
from collections.abc import Callable, Generator
from contextlib import closing, nullcontext, suppress
from dataclasses import dataclass, field

import numpy as np

from klsf_core.algorithms.proving.search_tree import SearchTree
from klsf_core.algorithms.proving.shared_tree import SharedTree, WorkerFailed, checked_workers
from klsf_core.algorithms.tabu import slice_length
from klsf_core.algorithms.weighting import walk_from
from klsf_core.errors import InputError
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.spanning import spanning_forest
from klsf_core.moves.step import LabelSet
from klsf_core.problem.instance import Instance, Name, NamedEdge
from klsf_core.runs.search import DEFAULT_SECONDS, clock
from klsf_core.runs.stop import StopRule
from klsf_core.runs.warmup import compile_kernels

_MOST_PROVED_K = 200  # the search tree needs more memory for a larger k
# The share of the time that the proof gets: more if it is near its end and seems able to reach it.
_UNLIKELY_PROOF_SHARE, _LIKELY_PROOF_SHARE = 0.1, 0.75
_NEAR = 2  # a bound that is within this many labels of the best set is near the end

Slices = Generator[None, None, None]


@dataclass(frozen=True)
class Connection:
    """The fewest labels that `connect` found, which do as well as all labels together.

    Attributes
    ----------
    labels
        The names of the chosen labels.
    forest
        Just enough edges to hold each component together, as (vertex, vertex, label) triples.
    components
        How many components are left. It is the floor: the number that all labels together leave.
    lower_bound
        It is proved that at least this many labels are needed.
    optimal
        True only if it is proved that one label fewer is not enough.
    seconds
        The CPU time that was used (elapsed time on Windows, or with several workers).
    """

    labels: list[Name]
    forest: list[NamedEdge] = field(repr=False)
    components: int
    lower_bound: int
    optimal: bool
    seconds: float


def connect(
    instance: Instance, *, time_limit: float = DEFAULT_SECONDS, seed: int = 1, workers: int = 1
) -> Connection:
    """Find the fewest labels that leave as few components as all labels together do.

    This is the minimum labelling spanning tree problem. The search ends at the time limit, or
    when it has proved that one label fewer is not enough.

    Parameters
    ----------
    instance
        The labelled graph. Its k is not used.
    time_limit
        Stop after this many seconds of CPU time (elapsed time on Windows, or with several workers).
    seed
        The number that decides the random choices.
    workers
        How many cores share the proof.

    Returns
    -------
    Connection
        The labels and their forest. Its `optimal` says whether they are proved to be the fewest.

    Raises
    ------
    InputError
        If `instance` is not one `Instance`, or another argument can't be used.

    Examples
    --------
    >>> import klsf_core as klsf
    >>> found = klsf.connect(klsf.example("trap"))
    >>> found.labels, found.components, found.optimal
    (['East', 'West'], 1, True)
    """
    if not isinstance(instance, Instance):
        raise InputError(f"connect needs one Instance, not a {type(instance).__name__}.")
    connector = Connector(instance, time_limit, seed, workers=workers)
    connector.finish()
    return connector.connection()


class Connector:
    """Runs `connect` in short slices.

    Two searches take turns. One looks for a set with one label fewer than the best, starting from
    greedy's set. The other rules out one size after another, starting from the smallest. Pass
    `greedy` if greedy's set is already known.
    """

    def __init__(
        self,
        instance: Instance,
        time_limit: float | None,
        seed: int,
        greedy: LabelSet | None = None,
        workers: int = 1,
    ) -> None:
        self._limit = StopRule(time_limit).time_limit or DEFAULT_SECONDS
        self._workers = checked_workers(workers)
        self._clock = clock if self._workers == 1 else time.perf_counter
        compile_kernels()
        started = self._clock()
        self._instance, self._moves = instance, BasicMoves(instance, len(instance.labels), seed)
        moves = self._moves
        self.best = moves.fill(moves.empty, random_ties=False) if greedy is None else greedy
        most_joined = np.cumsum([0, *sorted(moves.graph.size.tolist(), reverse=True)])
        self.lower_bound = int(np.searchsorted(most_joined, moves.n - moves.floor))
        self._proof_share = _LIKELY_PROOF_SHARE
        self.seconds = self._clock() - started

    def slices(self) -> Slices:
        """Do the work in short slices. It yields after each one, so that the caller can stop."""
        search, proof = self._shrink(), self._raise_bound()
        proof_credit = 0.0  # the proof has its turn while this is not below 0
        with closing(proof), suppress(WorkerFailed):
            while self.seconds < self._limit and self.lower_bound < len(self.best.labels):
                started = self._clock()
                proves = proof_credit >= 0 and self.lower_bound <= _MOST_PROVED_K
                next(proof if proves else search)
                spent = self._clock() - started
                self.seconds += spent
                proof_credit += spent * (self._proof_share - proves)
                yield None

    def finish(self, should_stop: Callable[[], bool] | None = None) -> None:
        """Work until the proof is complete, the time is over, or `should_stop` returns true."""
        with closing(self.slices()) as slices:
            for _ in slices:
                if should_stop and should_stop():
                    return

    def connection(self) -> Connection:
        """Return the best answer so far."""
        instance, labels = self._instance, sorted(self.best.labels)
        return Connection(
            [instance.labels[label] for label in labels],
            instance.named_edges(spanning_forest(instance, labels)),
            self.best.comp,
            self.lower_bound,
            self.lower_bound == len(labels),
            self.seconds,
        )

    def _shrink(self) -> Slices:
        """Look for a set with one label fewer than the best, again and again."""
        moves = self._moves
        while True:
            walk = walk_from(moves, moves.drop_cheapest(self.best))
            while walk.current.comp > moves.floor:
                yield None
                walk.advance(slice_length(moves) * 4)
            self.best = walk.current
            yield None

    def _raise_bound(self) -> Slices:
        """Rule out the smallest size that is still open, or find a set of that size.

        Each size takes many times as long as the one before, so the small ones cost little.
        """
        while True:
            # A tree that looks only for sets at the floor can skip the most branches.
            moves, goal = BasicMoves(self._instance, self.lower_bound), self._moves.floor + 1
            first, began = SearchTree(moves, LabelSet((), goal), True), self.seconds
            with (
                nullcontext(first)
                if self._workers == 1
                else SharedTree(first, self._workers) as tree
            ):
                while not tree.is_done and not tree.best.labels:
                    yield None
                    tree.advance_briefly()
                    self._choose_share(self.seconds - began, tree.progress())
            if tree.best.labels:
                self.best = tree.best
            else:
                self.lower_bound += 1
            yield None

    def _choose_share(self, seconds: float, progress: float) -> None:
        """Decide how much of the time the proof gets, from what the present size has taken."""
        # The tree's estimate is rough, so it may be up to ten times the time limit.
        is_likely = (seconds / progress if progress > 0 else math.inf) < 10 * self._limit
        is_near = self.lower_bound + _NEAR >= len(self.best.labels)
        self._proof_share = _LIKELY_PROOF_SHARE if is_likely and is_near else _UNLIKELY_PROOF_SHARE
