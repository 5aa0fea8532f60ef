"""Branch and bound. With pruning off, it tries every set, as Consoli et al. (2015) do."""

import math
from collections.abc import Generator, Iterator

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.declaring.parameters import Count, Switch
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.algorithms.proving.rising_bound import with_rising_bound
from klsf_core.algorithms.proving.search_tree import SearchTree
from klsf_core.algorithms.proving.shared_tree import SharedTree
from klsf_core.algorithms.tabu import TabuWalk
from klsf_core.algorithms.weighting import for_a_while, walk_from
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet, Step
from klsf_core.words import counted

# The warm-up's length, in moves of tabu search. A tree that would get too many gets weighting.
_SETS_PER_TABU_MOVE, _MOST_TABU_MOVES = 10**7, 10_000
_SETS_PER_WEIGHTING_MOVE, _MOST_WEIGHTING_MOVES = 10**9, 50_000
_HOPELESS_TREE = 10**20  # above this many sets, a proof ends only if the start is at the floor

Steps = Generator[Step, None, None]


def heuristic_start(moves: BasicMoves, swaps: int | None) -> Iterator[LabelSet]:
    """Look for a good set to start from, and yield the best set so far at short intervals.

    Greedy runs first. Then tabu search improves its set, or vertex weighting if the tree is large.
    """
    best = moves.fill(moves.empty, random_ties=False)
    yield best
    sets = math.comb(moves.label_count, min(moves.k, 20))
    if swaps is None and sets // _SETS_PER_TABU_MOVE >= _MOST_TABU_MOVES:
        swaps = min(max(sets // _SETS_PER_WEIGHTING_MOVE, _MOST_TABU_MOVES), _MOST_WEIGHTING_MOVES)
        walk, swaps = walk_from(moves, best), swaps * (3 if sets > _HOPELESS_TREE else 1)
    else:
        walk, swaps = TabuWalk(moves, best), sets // _SETS_PER_TABU_MOVE if swaps is None else swaps
    yield from for_a_while(moves, walk, swaps)


def exact(moves: BasicMoves, prune: bool, warm_up: int | None) -> Iterator[Step]:
    starts = heuristic_start(moves, warm_up) if prune else iter(())
    steps = (_with_workers if moves.workers > 1 else _alone)(moves, prune, starts)
    return with_rising_bound(moves, steps) if prune else steps


def _alone(moves: BasicMoves, prune: bool, starts: Iterator[LabelSet]) -> Steps:
    best = moves.empty
    for found in starts:
        yield Step("" if found is best else "start", found, iterations=0, state=0)
        best = found
    tree = SearchTree(moves, best, prune)
    while True:
        visited = tree.advance(moves.stride)
        depth, bound = len(tree.node), tree.lower_bound()
        yield Step(tree.line, tree.best, visited, depth, None, tree, bound, tree.progress)


def _with_workers(moves: BasicMoves, prune: bool, starts: Iterator[LabelSet]) -> Steps:
    """The workers start on the tree at once, while this thread looks for a good set."""
    tree = SearchTree(moves, next(starts, moves.empty), prune)
    with SharedTree(tree, moves.workers) as shared:
        while True:
            if found := next(starts, None):
                shared.offer(found)
            visited = shared.collect() if found else shared.advance_briefly()
            bound = shared.best.comp if shared.is_done else 0
            # Until the start is good, the tree's progress says little.
            progress = None if found else shared.progress
            yield Step("open", shared.best, visited, lower_bound=bound, progress=progress)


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
    if step.line == "close" and tree.weighs_node:
        reason = "This bound adds up the weights of vertices left with no edge."
    elif tree.by_gain:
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
