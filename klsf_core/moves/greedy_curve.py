"""The Comp that greedy reaches for every k, and the benchmark's rule for choosing k."""

import numpy as np

from klsf_core.kernels import sets
from klsf_core.moves.basic import BasicMoves
from klsf_core.problem.instance import Instance


def greedy_order(instance: Instance) -> tuple[int, ...]:
    """Return the labels in the order that greedy adds them, until it reaches the floor."""
    moves = BasicMoves(instance, len(instance.labels))
    return moves.fill(moves.empty, random_ties=False).labels


def greedy_curve(instance: Instance, order: tuple[int, ...]) -> list[int]:
    """Return Comp of the first 0, 1, 2… labels of `order`."""
    moves = BasicMoves(instance, len(order))
    curve = np.empty(len(order) + 1, np.int64)
    sets.comp_of_prefixes(moves.graph, moves.parts, np.array(order, np.int64), curve)
    return list(curve.tolist())


def benchmark_k(label_count: int, curve: list[int]) -> int:
    """Halve the number of labels until greedy no longer reaches the floor, and return that k.

    Each halving rounds down, and k is at least 1. `curve` comes from `greedy_curve`.
    """
    k = label_count
    while k > 1 and k >= len(curve) - 1:
        k //= 2
    return max(k, 1)


def default_k(instance: Instance) -> int:
    """Return the instance's own k, or the benchmark's k if it has none."""
    if instance.k:
        return instance.k
    return benchmark_k(len(instance.labels), greedy_curve(instance, greedy_order(instance)))
