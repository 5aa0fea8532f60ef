"""Labels the edges of a tiny graph, so that it makes a good exercise with k = 3.

A set of labels is a bit mask here. Any change to this file changes the exercises that teachers
have already handed out, so tests/exercises pins them.
"""

import numpy as np

from klsf_core.kernels.jit import Array, inlined, kernel, popcount, random_below, subroutine

LABELS, K = 7, 3
NO_EDGE = LABELS  # an edge with this label is left out of the graph

_FEWEST_EDGES, _MOST_EDGES = 2, 5  # of one label
_MOST_LEFT_OUT = 2
_GREEDY_IS_OPTIMAL = 4  # it counts as so many faults, since it is the hardest one to mend
_ONE_WORSE_IN = 50  # of the changes that add one fault, one in so many is kept


@kernel
def relabel(
    ends: Array, labels: Array, comps: Array, roots: Array, random: Array, most: int
) -> bool:
    """Change up to `most` labels at random, until no fault is left. Return whether that happened.

    `ends` holds each edge's two vertices, and `labels` its label. `comps` is room for the Comp of
    each mask, and `roots` for one number a vertex.
    """
    faults = _faults(ends, labels, comps, roots)
    for _ in range(most):
        if not faults:
            return True
        edge = random_below(random, len(labels))
        before, labels[edge] = labels[edge], random_below(random, LABELS + 1)
        after = _faults(ends, labels, comps, roots)
        if after <= faults or (after == faults + 1 and not random_below(random, _ONE_WORSE_IN)):
            faults = after
        else:
            labels[edge] = before
    return False


@subroutine
def _faults(ends: Array, labels: Array, comps: Array, roots: Array) -> int:
    """Count what is wrong with a labelling."""
    faults, optimum = 0, len(roots)
    for label in range(LABELS + 1):
        size = 0
        for each in labels:
            size += each == label
        if label == NO_EDGE:
            faults += max(size - _MOST_LEFT_OUT, 0)
        else:
            faults += max(_FEWEST_EDGES - size, 0) + max(size - _MOST_EDGES, 0)
    for mask in range(1 << LABELS):
        if _size(mask) <= K:
            comps[mask] = _comp(ends, labels, mask, roots)
            optimum = min(optimum, comps[mask])
    greedy, ties = _greedy(comps)
    return faults + ties + _GREEDY_IS_OPTIMAL * (greedy == optimum) + _ways_out(comps, greedy)


@inlined
def _size(mask: int) -> int:
    return popcount(np.uint64(mask))


@subroutine
def _comp(ends: Array, labels: Array, mask: int, roots: Array) -> int:
    comp = len(roots)
    for vertex in range(comp):
        roots[vertex] = vertex
    for edge in range(len(labels)):
        if mask >> labels[edge] & 1:
            u, v = ends[edge, 0], ends[edge, 1]
            while roots[u] != u:
                u = roots[u]
            while roots[v] != v:
                v = roots[v]
            roots[u] = v
            comp -= u != v
    return comp


@subroutine
def _ways_out(comps: Array, greedy: int) -> int:
    """Return the fewest improving swaps that a set worse than greedy's has.

    At 0 that set is a local optimum, where a weak shake can fail.
    """
    fewest = LABELS * K
    for mask in range(1 << LABELS):
        if _size(mask) == K and comps[mask] > greedy:
            better = 0
            for dropped in range(LABELS):
                for added in range(LABELS):
                    if mask >> dropped & 1 and not mask >> added & 1:
                        better += comps[mask ^ (1 << dropped) ^ (1 << added)] < comps[mask]
            fewest = min(fewest, better)
    return fewest


@subroutine
def _greedy(comps: Array) -> tuple[int, int]:
    """Return greedy's Comp, and the number of labels that tied with one of its choices."""
    chosen = ties = 0
    for _ in range(K):
        best, level = chosen, 0
        for label in range(LABELS):
            grown = chosen | 1 << label
            if comps[grown] < comps[best]:
                best, level = grown, 0
            elif grown != chosen and comps[grown] == comps[best]:
                level += 1
        chosen, ties = best, ties + level
    return comps[chosen], ties
