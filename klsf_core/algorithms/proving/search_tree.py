"""Drives the branch and bound of kernels/branch.py, and says how far it has come."""

import copy
import math
import time

import numpy as np

from klsf_core.kernels import branch, lagrangian
from klsf_core.kernels import tree as arrays
from klsf_core.kernels.components import new_partitions
from klsf_core.kernels.jit import Array
from klsf_core.kernels.rare import new_rare
from klsf_core.kernels.vertex_weights import MOST_TERMS, new_relaxation
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet

_LINES = {
    arrays.OPENED: "open",
    arrays.CUT: "cut",
    arrays.CLOSED: "close",
    arrays.COMPLETE: "count",
    arrays.IMPROVED: "keep",
}
_PROGRESS_DEPTH = 4
# The endgame decides the last levels of the tree in one step. A tree with fewer sets than this is
# quick without it, and students should see every level.
_ENDGAME_TREE = 10**8
_ENDGAME_LABELS = 1024  # with more labels, preparing the endgame takes too long
_EVALUATIONS_AT_ONCE = 10**7  # an endgame makes one node as slow as thousands of others
# Weights cut far more nodes, but make each one slow. They pay only in a deep and large tree.
_WEIGHTED_K, _WEIGHTED_TREE = 9, 10**14
_WEIGHTED_CHILD_SHARE = 0.2  # such a node's next child takes about this share of its work left
_BRIEF_SECONDS = 0.005


class SearchTree:
    """The tree of label sets. It is searched in numba, any number of nodes at a time.

    It looks for sets that beat `best`. A large tree uses the weighted bound.
    """

    def __init__(self, moves: BasicMoves, best: LabelSet, prune: bool) -> None:
        self.best, self.moves, self._prune = best, moves, prune
        self.depth, self.is_done = 0, False
        bits = moves.label_bits
        self._parts = new_partitions(moves.n, moves.k + 1)
        self._tree = arrays.new_tree(moves.graph, moves.n, moves.k, best.comp, bits)
        sets = math.comb(moves.label_count, moves.k)
        has_endgame = (
            prune
            and len(moves.graph.touch) > 0
            and moves.label_count <= _ENDGAME_LABELS
            and sets >= _ENDGAME_TREE
        )
        self._rare = new_rare(bits, moves.n if has_endgame else 0)
        self._is_weighted = (
            prune
            and max(moves.n, moves.label_count) <= MOST_TERMS
            and moves.k >= _WEIGHTED_K
            and sets >= _WEIGHTED_TREE
        )
        self._relaxation = new_relaxation(bits, moves.n if self._is_weighted else 0, moves.k)
        self._root_bounds: Array | None = None
        self._brief_nodes = 16

    def advance(self, budget: int) -> int:
        """Visit up to `budget` nodes, and return how many. It stops early at a new best set."""
        moves = self.moves
        evaluations = min(moves.evaluations_left, _EVALUATIONS_AT_ONCE)
        visited = branch.explore(
            moves.graph, self._parts, self._tree, self._rare, self._relaxation,
            self._prune, budget, evaluations,
        )  # fmt: skip
        counters = self._tree.counters.tolist()
        moves.evaluations += counters[arrays.EVALUATIONS]
        self.depth, self.line = counters[arrays.DEPTH], _LINES[counters[arrays.OUTCOME]]
        self.is_done = self.depth < counters[arrays.TOP]
        self.node = tuple(self._tree.path[: counters[arrays.SIZE]].tolist())
        self.bound, self.by_gain = counters[arrays.BOUND], bool(counters[arrays.BY_GAIN])
        if self.line == "keep":
            self.best = LabelSet(self.node, self.bound)
        return visited

    @property
    def weighs_node(self) -> bool:
        """Whether the weighted bound chooses the children of the latest node."""
        return self._is_weighted and self.moves.k - len(self.node) >= lagrangian.LEAST_ROOM

    def advance_briefly(self) -> int:
        """Visit nodes for a few milliseconds, and return how many."""
        started, visited = time.perf_counter(), self.advance(self._brief_nodes)
        if time.perf_counter() - started > _BRIEF_SECONDS:
            self._brief_nodes = max(self._brief_nodes // 2, 1)
        elif visited == self._brief_nodes:
            self._brief_nodes *= 2
        return visited

    def offer(self, found: LabelSet) -> None:
        """Take a set that was found elsewhere as the one to beat, if it is better."""
        if found.comp < self.best.comp:
            self.best, self._tree.counters[arrays.BEST] = found, found.comp

    def idle_copy(self) -> "SearchTree":
        """Return a tree for another worker. It has no work until `hand_over` gives it some."""
        other = copy.copy(self)
        other.moves, other.is_done = copy.copy(self.moves), True
        other._parts, other._tree, other._rare, other._relaxation = copy.deepcopy(
            (self._parts, self._tree, self._rare, self._relaxation)
        )
        return other

    def hand_over(self, idle: "SearchTree") -> bool:
        """Give an idle copy the untried children of the highest node that this tree still has.

        This tree keeps the child that it is in. Return False if it is in none.
        """
        counters = self._tree.counters
        top = int(counters[arrays.TOP])
        if self.depth <= top:
            return False
        for ours, theirs in zip(
            (*self._tree, *self._relaxation), (*idle._tree, *idle._relaxation), strict=True
        ):
            np.copyto(theirs, ours)
        idle._tree.counters[[arrays.DEPTH, arrays.BUILT]] = top, 0
        idle.best, idle.depth, idle.is_done = self.best, top, False
        counters[arrays.TOP] = top + 1
        return True

    def lower_bound(self) -> int:
        """Return a number that the optimum is proved not to be below. It is for a whole tree.

        Every set not yet visited is under the root's current child, or under a later child.
        """
        if self.is_done:
            return self.best.comp
        if not self._prune or self._is_weighted:
            return 0
        if self._root_bounds is None:
            self._root_bounds = self._child_bounds(0)
        child = max(int(self._tree.cursor[0]) - 1, 0)
        return min(self.best.comp, int(self._root_bounds[child]))

    def progress(self) -> float:
        """Estimate the share of the whole search that this tree no longer has to do."""
        if self.is_done:
            return 1.0
        left, share, top = 0.0, 1.0, self._tree.counters[arrays.TOP]
        for depth in range(min(self.depth + 1, _PROGRESS_DEPTH)):
            work = self._work_by_child(depth)
            if not work.any():
                break
            child = int(self._tree.cursor[depth]) - (depth < self.depth)
            left += share * work[child + 1 :].sum() / work.sum() if depth >= top else 0
            share *= work[child : child + 1].sum() / work.sum()
        return max(float(1 - left - share), 0.0)

    def _work_by_child(self, depth: int) -> Array:
        """Estimate how the work of a node is divided among its children.

        A child takes more work, the further its bound is below the best Comp.
        """
        room, count = self.moves.k - depth, self._tree.option_count[depth]
        if self._is_weighted and room >= lagrangian.LEAST_ROOM:
            return np.asarray((1 - _WEIGHTED_CHILD_SHARE) ** np.arange(count))
        bounds = self._child_bounds(depth)[:-1]
        slack = self.best.comp - bounds if self._prune else np.arange(count, 0, -1)
        if not len(slack) or slack[0] <= 0:
            return np.zeros(0)
        return np.asarray((slack.clip(0) / slack[0]) ** (room - 1) * (slack > 0))

    def _child_bounds(self, depth: int) -> Array:
        tree = self._tree
        count, room = tree.option_count[depth], self.moves.k - depth
        sums = np.concatenate(([0], np.cumsum(tree.scores[depth, :count], dtype=np.int64)))
        window = sums[np.minimum(np.arange(count + 1) + room, count)] - sums
        return np.asarray(tree.base[depth] - window)
