"""Branch and bound. With pruning off, it is the paper's plain enumeration."""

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
_HOPELESS_TREE = 10**20  # sets; only a start at the floor will end its proof
_PROGRESS_DEPTH = 4
_ENDGAME_TREE = 10**8  # sets; a smaller tree is quick anyway, and a class should see every level
_ENDGAME_LABELS = 1024  # its set-up grows with the labels
_EVALUATIONS_AT_ONCE = 10**7  # an endgame makes one node as slow as thousands of others


class SearchTree:
    """The tree is too hot for Python, so it runs compiled, any number of nodes at a time."""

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
        """Visit up to `budget` nodes, stopping at a new best. Returns how many it visited."""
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
        """All that is left lies under the root's current child and its later ones."""
        if self.depth < 0:
            return self.best.comp
        if not self._prune:
            return 0
        child = max(int(self._tree.cursor[0]) - 1, 0)
        return min(self.best.comp, int(self._root_bounds[child]))

    def progress(self) -> float:
        """A guess: a child's share of the work grows with how far its bound is below the best."""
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
    """Greedy, then tabu search, or weighting on a large tree. Gives the best set now and then."""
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
        text = f"A heuristic gives {step.current.comp}. Only sets that could beat it need a visit."
        narrator.tell(text, step.current, marked=False)
        return
    tree, best = step.detail_as(SearchTree), step.current.comp
    node = narrator.moves.evaluate(tree.node)
    room = narrator.moves.k - len(node.labels)
    reasoning = (
        "even with the highest gains added up"
        if tree.by_gain
        else "counting vertices left untouched"
    )
    where = f"With {narrator.names(node.labels)}" if node.labels else "With no labels yet"
    hope = f"{where}, {counted(room, 'more label')}"
    if step.line == "keep":
        text = f"This set has {node.comp} components, fewer than {narrator.best.comp}: it is the new C*."
    elif step.line == "count":
        text = f"This set has {node.comp} components, which does not beat {best}."
    elif step.line == "cut":
        text = f"Cut. {hope} can't get below {tree.bound}, {reasoning}; C* has {best}."
    elif step.line == "open":
        bound = (
            f"might get down to {max(tree.bound, narrator.moves.floor)}"
            if tree.bound
            else "may help"
        )
        text = f"{hope} {bound}, and C* has {best}: look inside."
    elif tree.bound:
        text = (
            f"Cut the rest. {where}, the labels not yet tried can't get below "
            f"{tree.bound}, {reasoning}."
        )
    else:
        text = f"{where}, every next label has been tried: go back up."
    narrator.tell(text, node, name="C")


ALGORITHM = Algorithm(
    name="exact",
    title="Exact (branch and bound)",
    summary="Walks the tree of label sets, skipping branches that provably hold nothing better.",
    run=exact,
    narrate=narrate,
    pseudocode=(
        ("start", "C* ← a heuristic's best set"),
        ("", "visit(C), first with no labels:"),
        ("count", "  if C is full: count Comp(C), and"),
        ("keep", "    if it beats C*:  C* ← C"),
        ("cut", "  else if bound(C) ≥ Comp(C*): cut"),
        ("open", "  else visit C + i, best i first,"),
        ("close", "    until no later i can beat C*"),
        ("end", "return C*"),
    ),
    iteration="one node of the tree",
    state="depth",
    strides=True,
    proves=True,
    prelude="greedy and a local search look for a good set to start from",
    parameters=(
        Switch("prune", "Prune", "Off, it enumerates every set, as the paper does.", True),
        Count(
            "warm_up",
            "Warm-up swaps",
            "Tabu moves that find the first best set. Left empty, they grow with the tree, "
            "and a large one gets the weighting search.",
            least=0,
            most=10**9,
        ),
    ),
)
