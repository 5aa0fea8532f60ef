"""MVCA's Comp at every k, and the benchmark's rule for k."""

import numpy as np

from klsf_core.kernels import sets
from klsf_core.moves.moves import Moves
from klsf_core.problem.instance import Instance


def greedy_order(instance: Instance) -> tuple[int, ...]:
    """The labels as MVCA takes them, until it reaches the floor."""
    moves = Moves(instance, len(instance.labels))
    return moves.fill(moves.empty, random_ties=False).labels


def greedy_curve(instance: Instance, order: tuple[int, ...]) -> list[int]:
    """Comp after none, one, two… of those labels."""
    moves = Moves(instance, len(order))
    curve = np.empty(len(order) + 1, np.int64)
    sets.comp_of_prefixes(moves.graph, moves.parts, np.array(order, np.int64), curve)
    return list(curve.tolist())


def benchmark_k(label_count: int, curve: list[int]) -> int:
    """⌊ℓ/2^j⌋ for the least j at which MVCA stays above the floor, and at least 1."""
    k = label_count
    while k > 1 and k >= len(curve) - 1:
        k //= 2
    return max(k, 1)


def default_k(instance: Instance) -> int:
    if instance.k:
        return instance.k
    return benchmark_k(len(instance.labels), greedy_curve(instance, greedy_order(instance)))
