"""The minimum labelling spanning tree: the fewest labels that reach the floor."""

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

_MOST_PROVED_K = 200  # the tree's memory grows with it
_NODES_FOR_A_BOUND = 2000
_SLICE_SECONDS = 0.005
_HEAD_START = 0.01  # of the time limit, for the search before a proof is tried
_PROOF_SHARES = 0.1, 0.75  # of the time, as the proof looks hopeless or within reach


@dataclass(frozen=True)
class Connection:
    labels: list[Name]
    forest: list[NamedEdge] = field(repr=False)
    components: int  # the floor
    lower_bound: int  # on the number of labels
    optimal: bool
    seconds: float


def connect(
    instance: Instance, *, time_limit: float = DEFAULT_SECONDS, seed: int = 1
) -> Connection:
    """The fewest labels found that leave as few components as all labels do.

    It ends after `time_limit` seconds of its own CPU time, or once one label fewer is proved
    impossible. Only then is it `optimal`.
    """
    if not isinstance(instance, Instance):
        raise InputError(f"connect needs one Instance, not a {type(instance).__name__}.")
    connector = Connector(instance, time_limit, seed)
    for _ in connector.slices():
        pass
    return connector.connection()


class Connector:
    """Takes a label away, and lets a search and a proof take turns on the smaller size."""

    def __init__(self, instance: Instance, time_limit: float | None, seed: int) -> None:
        self._limit = StopRule(time_limit).time_limit or DEFAULT_SECONDS
        compile_kernels()
        started = clock()
        self._instance, self._moves = instance, BasicMoves(instance, len(instance.labels), seed)
        moves = self._moves
        self.best = moves.fill(moves.empty, random_ties=False)
        most_joined = np.cumsum([0, *sorted(moves.graph.size.tolist(), reverse=True)])
        self.lower_bound = int(np.searchsorted(most_joined, moves.n - moves.floor))
        self.seconds = clock() - started

    def slices(self) -> Iterator[None]:
        work = self._shrink()
        while self.seconds < self._limit and self.lower_bound < len(self.best.labels):
            started = clock()
            next(work)
            self.seconds += clock() - started
            yield None

    def connection(self) -> Connection:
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
        """For as long as the proofs are cheap."""
        while self.lower_bound <= _MOST_PROVED_K and self.seconds < self._limit / 10:
            tree = self._tree(self.lower_bound)
            for _ in range(10):
                tree.advance(_NODES_FOR_A_BOUND // 10)
                is_over = self._learn_from(tree, self.lower_bound)
                yield None
                if is_over:
                    break
            else:
                return

    def _try_one_fewer(self) -> Iterator[None]:
        moves, size, began = self._moves, len(self.best.labels) - 1, self.seconds
        start = moves.drop_cheapest(self.best)
        walk, tree = walk_from(moves, start), self._tree(size) if size <= _MOST_PROVED_K else None
        proving, share, nodes = 0.0, _PROOF_SHARES[1], 16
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
            # The tree's own estimate is rough, so it gets the benefit of the doubt.
            needed = proving / done if (done := tree.progress()) else math.inf
            share = _PROOF_SHARES[needed < 10 * self._limit]
        self.best = walk.current

    def _tree(self, size: int) -> SearchTree:
        """It looks only for sets at the floor, which cuts far more than seeking the best does."""
        moves = BasicMoves(self._instance, size)
        return SearchTree(moves, LabelSet((), moves.floor + 1), prune=True)

    def _learn_from(self, tree: SearchTree, size: int) -> bool:
        """Whether it has settled if `size` labels are enough."""
        if tree.best.labels:
            self.best = tree.best
        elif tree.depth < 0:
            self.lower_bound = size + 1
        return bool(tree.best.labels) or tree.depth < 0
