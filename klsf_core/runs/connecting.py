"""Finds the fewest labels that reach the floor: the minimum labelling spanning tree problem."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from klsf_core.algorithms.exact import SearchTree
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
_NODES_PER_BOUND = 2000
_SLICE_SECONDS = 0.005
_HEAD_START = 0.01  # the share of the time limit that the search gets before a proof starts
# The share of the time that the proof gets, by whether it seems able to finish.
_UNLIKELY_PROOF_SHARE, _LIKELY_PROOF_SHARE = 0.1, 0.75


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
        The CPU time that was used (elapsed time on Windows).
    """

    labels: list[Name]
    forest: list[NamedEdge] = field(repr=False)
    components: int
    lower_bound: int
    optimal: bool
    seconds: float


def connect(
    instance: Instance, *, time_limit: float = DEFAULT_SECONDS, seed: int = 1
) -> Connection:
    """Find the fewest labels that leave as few components as all labels together do.

    This is the minimum labelling spanning tree problem. The search ends at the time limit, or
    when it has proved that one label fewer is not enough.

    Parameters
    ----------
    instance
        The labelled graph. Its k is not used.
    time_limit
        Stop after this many seconds of CPU time (elapsed time on Windows).
    seed
        The number that decides the random choices.

    Returns
    -------
    Connection
        The labels and their forest. Its `optimal` says whether they are proved to be the fewest.

    Raises
    ------
    InputError
        If `instance` is not one `Instance`, or the time limit or the seed can't be used.

    Examples
    --------
    >>> import klsf_core as klsf
    >>> found = klsf.connect(klsf.example("trap"))
    >>> found.labels, found.components, found.optimal
    (['East', 'West'], 1, True)
    """
    if not isinstance(instance, Instance):
        raise InputError(f"connect needs one Instance, not a {type(instance).__name__}.")
    connector = Connector(instance, time_limit, seed)
    for _ in connector.slices():
        pass
    return connector.connection()


class Connector:
    """Runs `connect` in short slices.

    It starts from greedy's labels and removes one. A search and a proof then take turns on that
    smaller size. Pass `greedy` if greedy's set is already known.
    """

    def __init__(
        self,
        instance: Instance,
        time_limit: float | None,
        seed: int,
        greedy: LabelSet | None = None,
    ) -> None:
        self._limit = StopRule(time_limit).time_limit or DEFAULT_SECONDS
        compile_kernels()
        started = clock()
        self._instance, self._moves = instance, BasicMoves(instance, len(instance.labels), seed)
        moves = self._moves
        self.best = moves.fill(moves.empty, random_ties=False) if greedy is None else greedy
        most_joined = np.cumsum([0, *sorted(moves.graph.size.tolist(), reverse=True)])
        self.lower_bound = int(np.searchsorted(most_joined, moves.n - moves.floor))
        self.seconds = clock() - started

    def slices(self) -> Iterator[None]:
        """Do the work in short slices. It yields after each one, so that the caller can stop."""
        work = self._shrink()
        while self.seconds < self._limit and self.lower_bound < len(self.best.labels):
            started = clock()
            next(work)
            self.seconds += clock() - started
            yield None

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

    def _shrink(self) -> Iterator[None]:
        yield from self._raise_bound()
        while True:
            yield from self._try_one_fewer()
            yield None

    def _raise_bound(self) -> Iterator[None]:
        """Raise the lower bound one label at a time, while each proof is quick."""
        while self.lower_bound <= _MOST_PROVED_K and self.seconds < self._limit / 10:
            tree = self._tree(self.lower_bound)
            for _ in range(10):
                tree.advance(_NODES_PER_BOUND // 10)
                is_over = self._learn_from(tree, self.lower_bound)
                yield None
                if is_over:
                    break
            else:
                return

    def _try_one_fewer(self) -> Iterator[None]:
        """Look for a set with one label fewer, or for a proof that there is none."""
        moves, size, began = self._moves, len(self.best.labels) - 1, self.seconds
        start = moves.drop_cheapest(self.best)
        walk, tree = walk_from(moves, start), self._tree(size) if size <= _MOST_PROVED_K else None
        proving, share, nodes = 0.0, _LIKELY_PROOF_SHARE, 16
        while walk.current.comp > moves.floor:
            yield None
            if not tree or proving >= share * (self.seconds - began - _HEAD_START * self._limit):
                walk.advance(slice_length(moves) * 4)
                continue
            started = clock()
            tree.advance(nodes)
            if self._learn_from(tree, size):
                return
            proving += (spent := clock() - started)
            nodes = nodes * 2 if spent < _SLICE_SECONDS else max(nodes // 2, 1)
            # The tree's estimate is rough, so it may be up to ten times the time limit.
            needed = proving / done if (done := tree.progress()) else math.inf
            share = _LIKELY_PROOF_SHARE if needed < 10 * self._limit else _UNLIKELY_PROOF_SHARE
        self.best = walk.current

    def _tree(self, size: int) -> SearchTree:
        """Return a search tree that looks only for sets at the floor.

        Such a tree can skip many more branches than one that looks for the best set.
        """
        moves = BasicMoves(self._instance, size)
        return SearchTree(moves, LabelSet((), moves.floor + 1), prune=True)

    def _learn_from(self, tree: SearchTree, size: int) -> bool:
        """Record what the tree found, and return whether it has decided if `size` is enough."""
        if tree.best.labels:
            self.best = tree.best
        elif tree.depth < 0:
            self.lower_bound = size + 1
        return bool(tree.best.labels) or tree.depth < 0
