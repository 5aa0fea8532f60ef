"""MVCA's Comp at every k, and the k that it suggests."""

import numpy as np

from klsf_core.instance import Instance
from klsf_core.kernels import sets
from klsf_core.moves import Moves


def greedy_curve(instance: Instance) -> list[int]:
    """Comp for k = 0, 1, 2… up to the first k that reaches the floor."""
    moves = Moves(instance, len(instance.labels))
    order = np.array(moves.fill(moves.empty, random_ties=False).labels, np.int64)
    curve = np.empty(len(order) + 1, np.int64)
    sets.comp_of_prefixes(moves.graph, moves.parts, order, curve)
    return list(curve.tolist())


def suggested_k(label_count: int, curve: list[int]) -> int:
    """⌊ℓ/2^j⌋ for the least j at which MVCA stays above the floor, and at least 1."""
    k = label_count
    while k > 1 and k >= len(curve) - 1:
        k //= 2
    return max(k, 1)


def default_k(instance: Instance) -> int:
    return instance.k or suggested_k(len(instance.labels), greedy_curve(instance))
