"""Compiles the kernels, or loads them from the cache, so that this never counts as a run's time."""

from functools import cache

import numpy as np

from klsf_core.algorithms.plugins.moves import Moves
from klsf_core.algorithms.proving.search_tree import SearchTree
from klsf_core.algorithms.tabu import TabuWalk
from klsf_core.algorithms.weighting import WeightedWalk
from klsf_core.kernels.relabelling import LABELS, relabel
from klsf_core.kernels.stress import relax
from klsf_core.moves.failures import FailureMaker
from klsf_core.moves.greedy_curve import default_k
from klsf_core.problem.generator import generate


def _sample() -> Moves:
    instance = generate(n=8, labels=6, density=0.5)
    default_k(instance)
    return Moves(instance, k=2)


@cache
def compile_core() -> None:
    """Compile only the kernels that the app's first run needs."""
    moves = _sample()
    moves.local_search(moves.fill(moves.evaluate(moves.random_set().labels)))


@cache
def compile_kernels() -> None:
    """Compile all kernels, by calling each of them on a small graph."""
    compile_core()
    moves = _sample()
    relax(np.eye(2), np.array([[0, 1]], np.uint16), np.ones(1), 1.0)
    comps, roots = np.empty(1 << LABELS, np.int64), np.empty(2, np.int64)
    relabel(
        np.array([[0, 1]], np.int64), np.zeros(1, np.int64), comps, roots, moves.choice.random, 0
    )
    moves.gains(moves.drop_cheapest(moves.random_set()))
    moves.swaps(moves.first_swap(moves.random_set()))
    TabuWalk(moves, moves.random_set()).advance(1)
    WeightedWalk(moves, moves.random_set()).advance(1)
    SearchTree(moves, moves.empty, prune=True).advance(1)
    moves.stride = 2
    FailureMaker(moves, range(1, 2), lambda: np.zeros(1, np.int64)).make(
        moves.random_set(), q=1, best=1
    )
