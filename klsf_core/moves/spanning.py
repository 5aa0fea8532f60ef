"""Finds the edges that make up a label set's forest."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from klsf_core.kernels.graph import forest_rows
from klsf_core.problem.instance import Instance


def edges_of(instance: Instance, labels: Sequence[int]) -> NDArray[np.int32]:
    """Return the edges with these labels, in the order that the forest tries them.

    If vertices have positions, the shortest edges come first. This keeps a map easy to read.
    """
    edges = instance.edges[np.isin(instance.edges[:, 2], labels)]
    if instance.positions is None:
        return edges
    spans = instance.positions[edges[:, 0]] - instance.positions[edges[:, 1]]
    return edges[np.argsort(np.hypot(*spans.T), kind="stable")]


def spanning_forest(instance: Instance, labels: Sequence[int]) -> NDArray[np.int32]:
    """Return the edges of the label set's forest, as rows of `instance.edges` in their order."""
    rows = forest_rows(instance.n, edges_of(instance, labels))
    return rows[np.lexsort((rows[:, 1], rows[:, 0], rows[:, 2]))]
