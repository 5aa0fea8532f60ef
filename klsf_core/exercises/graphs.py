"""Builds the graph of an exercise: a grid of triangles, labelled so that greedy goes wrong.

Random graphs of this size almost never fool greedy without a tie, so the labels are searched for.
With k = 3 and no tie, greedy's gains must be at least 5, 3 and 2 before any set can beat it. So 12
is the least number of vertices, and on 12 greedy always ends at Comp 2, where the optimum is 1.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from klsf_core.exercises.dice import Dice
from klsf_core.kernels.relabelling import LABELS, NO_EDGE, K, relabel
from klsf_core.problem.instance import Instance, build_instance

LETTERS = tuple("ABDEFGH")  # there is no label C, because C is the name of a set

_COLUMNS, _ROWS = 4, 3
_CHANGES = 4000  # after so many, the search starts again on another grid


def graphs(dice: Dice) -> Iterator[Instance]:
    """Yield graphs on which greedy meets no tie and misses the optimum, without end."""
    n = _COLUMNS * _ROWS
    comps, roots = np.empty(1 << LABELS, np.int64), np.empty(n, np.int64)
    positions = np.array([(vertex % _COLUMNS, vertex // _COLUMNS) for vertex in range(n)], float)
    while True:
        ends = np.array(_grid(dice), np.int64)
        labels = np.array(dice.shuffled(at % LABELS for at in range(len(ends))), np.int64)
        random = np.array([dice.below(2**63)], np.uint64)
        if relabel(ends, labels, comps, roots, random, _CHANGES):
            edges = np.column_stack((ends, labels))[labels != NO_EDGE]
            graph = build_instance(range(1, n + 1), LETTERS, edges, name="Exercise", k=K)
            yield replace(graph, positions=positions, downward=True)


def _grid(dice: Dice) -> list[tuple[int, int]]:
    """Return the edges of the grid, with one of the two diagonals in each square."""
    edges = []
    for row in range(_ROWS):
        for column in range(_COLUMNS):
            here = row * _COLUMNS + column
            right, below = here + 1, here + _COLUMNS
            has_right, has_below = column + 1 < _COLUMNS, row + 1 < _ROWS
            if has_right:
                edges.append((here, right))
            if has_below:
                edges.append((here, below))
            if has_right and has_below:
                edges.append(dice.choice([(here, below + 1), (right, below)]))
    return edges
