"""Branch and bound. With pruning off, it tries every set, as Consoli et al. (2015) do."""

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.declaring.parameters import Count, Switch
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.algorithms.tabu import TabuWalk
from klsf_core.algorithms.weighting import for_a_while, walk_from
from klsf_core.kernels import branch
from klsf_core.kernels import tree as arrays
from klsf_core.kernels.components import new_partitions
from klsf_core.kernels.jit import Array
from klsf_core.kernels.rare import new_rare
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet, Step
from klsf_core.words import counted

_LINES = {
    arrays.OPENED: "open",
    arrays.CUT: "cut",
    arrays.CLOSED: "close",
    arrays.COMPLETE: "count",
    arrays.IMPROVED: "keep",
}
_WARM_UP = 50_000
_HOPELESS_TREE = 10**20  # above this many sets, a proof ends only if the start is at the floor
_PROGRESS_DEPTH = 4
# The endgame decides the last levels of the tree in one step. A tree with fewer sets than this is
# quick without it, and students should see every level.
_ENDGAME_TREE = 10**8
_ENDGAME_LABELS = 1024  # with more labels, preparing the endgame takes too long
_EVALUATIONS_AT_ONCE = 10**7  # an endgame makes one node as slow as thousands of others


class SearchTree:
    """The tree of label sets. It is searched in numba, any number of nodes at a time."""

    def __init__(self, moves: BasicMoves, best: LabelSet, prune: bool) -> None:
        self.best, self._moves, self._prune = best, moves, prune
        bits = arrays.touched_by_label(moves.graph, moves.n)
        self._parts = new_partitions(moves.n, moves.k + 1)
        self._tree = arrays.new_tree(moves.graph, moves.n, moves.k, best.comp, bits)
        has_endgame = (
            prune
            and len(moves.graph.touch) > 0
            and moves.label_count <= _ENDGAME_LABELS
            and math.comb(moves.label_count, moves.k) >= _ENDGAME_TREE
        )
        self._rare = new_rare(bits, moves.n if has_endgame else 0)

    def advance(self, budget: int) -> int:
        """Visit up to `budget` nodes, and return how many. It stops early at a new best set."""
        moves = self._moves
        evaluations = min(moves.evaluations_left, _EVALUATIONS_AT_ONCE)
        visited = branch.explore(
            moves.graph, self._parts, self._tree, self._rare, self._prune, budget, evaluations
        )
        counters = self._tree.counters.tolist()
        moves.evaluations += counters[arrays.EVALUATIONS]
        self.depth, self.line = counters[arrays.DEPTH], _LINES[counters[arrays.OUTCOME]]
        self.node = tuple(self._tree.path[: counters[arrays.SIZE]].tolist())
        self.bound, self.by_gain = counters[arrays.BOUND], bool(counters[arrays.BY_GAIN])
        if self.line == "keep":
            self.best = LabelSet(self.node, self.bound)
        return visited

    def lower_bound(self) -> int:
        """Return a number that the optimum is proved not to be below.

        Every set not yet visited is under the root's current child, or under a later child.
        """
        if self.depth < 0:
            return self.best.comp
        if not self._prune:
            return 0
        child = max(int(self._tree.cursor[0]) - 1, 0)
        return min(self.best.comp, int(self._root_bounds[child]))

    def progress(self) -> float:
        """Estimate the share of the search that is done, from 0 to 1.

        It assumes that a child takes more work, the further its bound is below the best Comp.
        """
        if self.depth < 0:
            return 1.0
        done, share = 0.0, 1.0
        for depth in range(min(self.depth + 1, _PROGRESS_DEPTH)):
            bounds = self._child_bounds(depth)[:-1]
            slack = self.best.comp - bounds if self._prune else np.arange(len(bounds), 0, -1)
            if not len(slack) or slack[0] <= 0:
                break
            work = (slack.clip(0) / slack[0]) ** (self._moves.k - depth - 1) * (slack > 0)
            child = int(self._tree.cursor[depth]) - (depth < self.depth)
            done += share * work[:child].sum() / work.sum()
            share *= work[child : child + 1].sum() / work.sum()
        return float(done)

    @cached_property
    def _root_bounds(self) -> Array:
        return self._child_bounds(0)

    def _child_bounds(self, depth: int) -> Array:
        tree = self._tree
        count, room = tree.option_count[depth], self._moves.k - depth
        sums = np.concatenate(([0], np.cumsum(tree.scores[depth, :count], dtype=np.int64)))
        window = sums[np.minimum(np.arange(count + 1) + room, count)] - sums
        return np.asarray(tree.base[depth] - window)


def heuristic_start(moves: BasicMoves, swaps: int | None) -> Iterator[LabelSet]:
    """Look for a good set to start from, and yield the best set so far at short intervals.

    Greedy runs first. Then tabu search improves its set, or vertex weighting if the tree is large.
    """
    best = moves.fill(moves.empty, random_ties=False)
    yield best
    sets = math.comb(moves.label_count, min(moves.k, 20))
    if swaps is None and sets // 10**7 >= _WARM_UP:
        walk, swaps = walk_from(moves, best), _WARM_UP * (3 if sets > _HOPELESS_TREE else 1)
    else:
        walk, swaps = TabuWalk(moves, best), sets // 10**7 if swaps is None else swaps
    yield from for_a_while(moves, walk, swaps)


def exact(moves: BasicMoves, prune: bool, warm_up: int | None) -> Iterator[Step]:
    best = moves.empty
    if prune:
        for found in heuristic_start(moves, warm_up):
            yield Step("" if found is best else "start", found, iterations=0, state=0)
            best = found
    tree = SearchTree(moves, best, prune)
    while True:
        visited = tree.advance(moves.stride)
        depth, bound = len(tree.node), tree.lower_bound()
        yield Step(tree.line, tree.best, visited, depth, None, tree, bound, tree.progress)


def narrate(narrator: Narrator, step: Step) -> None:
    narrator.sets["C*"] = step.current if step.current.labels else None
    if step.line == "start":
        text = (
            f"A heuristic gives {counted(step.current.comp, 'component')}. "
            "The search only needs to visit sets that might have fewer."
        )
        narrator.tell(text, step.current, marked=False)
        return
    tree, best = step.detail_as(SearchTree), step.current.comp
    node = narrator.moves.evaluate(tree.node)
    components = counted(node.comp, "component")
    more = counted(narrator.moves.k - len(node.labels), "more label")
    holds = f"C holds {narrator.names(node.labels)}." if node.labels else "C is empty."
    if tree.by_gain:
        reason = "This bound comes from the highest gains."
    else:
        reason = "This bound counts vertices left with no edge."
    if step.line == "keep":
        text = f"This set has {components}. That beats {narrator.best.comp}, so it is the new C*."
    elif step.line == "count":
        text = f"This set has {components}, which does not beat {best}."
    elif step.line == "cut":
        text = (
            f"{holds} With {more}, Comp can't get below {tree.bound}. {reason} "
            f"C* already has {best}, so this branch is cut."
        )
    elif step.line == "open" and tree.bound:
        text = (
            f"{holds} With {more}, Comp might fall to {max(tree.bound, narrator.moves.floor)}. "
            f"The best so far is {best}, so the search enters this branch."
        )
    elif step.line == "open":
        text = f"{holds} There is room for {more}, so the search enters this branch."
    elif tree.bound:
        text = (
            f"{holds} With the labels not yet tried here, Comp can't get below {tree.bound}. "
            f"{reason} The rest of this branch is cut."
        )
    else:
        text = f"{holds} Every next label has been tried, so the search goes back up the tree."
    narrator.tell(text, node, name="C")


ALGORITHM = Algorithm(
    name="exact",
    title="Exact (branch and bound)",
    summary="Searches the tree of all label sets, and can skip a branch that is proved to hold "
    "no better set. If it finishes, its answer is the optimum.",
    run=exact,
    narrate=narrate,
    pseudocode=(
        ("start", "C* ← a heuristic's best set"),
        ("", "visit(C), starting with C empty:"),
        ("count", "  if C is full: count Comp(C), and"),
        ("keep", "    if it beats C*:  C* ← C"),
        ("cut", "  else if bound(C) ≥ Comp(C*): cut"),
        ("open", "  else visit C + each label i, best"),
        ("close", "    first, until none can beat C*"),
        ("end", "return C*"),
    ),
    iteration="one node of the tree",
    state="depth",
    strides=True,
    proves=True,
    makes_tries=False,
    note_on_tries="It checks sets in a fixed order and makes no tries, so it has no bar.",
    prelude="greedy and a local search look for a good set to start from",
    parameters=(
        Switch(
            "prune",
            "Prune",
            "Skip the branches that cannot hold a better set. If this is off, the search tries "
            "every set, as in Consoli et al. (2015).",
            True,
        ),
        Count(
            "warm_up",
            "Warm-up swaps",
            "How many moves of tabu search look for a good set before the tree search starts. If "
            "you leave it empty, a larger tree gets more moves, and a very large tree gets vertex "
            "weighting instead.",
            least=0,
            most=10**9,
        ),
    ),
)
