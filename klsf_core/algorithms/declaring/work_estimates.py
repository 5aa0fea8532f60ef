"""Estimates how much work a run takes, from the sizes of the problem and with no clock.

The unit is one visit to an edge. The estimates are meant to be high rather than low, so they assume
that bounds rule no label out. `python -m benchmarks --only races` shows how long races then take.
"""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from klsf_core.kernels.graph import packed
from klsf_core.problem.instance import Instance

CALL = 1200  # making one move from Python takes as long as visiting this many edges
_RANKING = 20  # and this is for keeping one label's gain, and ranking it among the others


class Sizes(NamedTuple):
    """The sizes of a problem that decide the work of a run."""

    n: int
    k: int
    label_count: int
    label_edges: float  # of an average label
    set_edges: int  # of the k largest labels
    recorded_tries: int  # the most that one run records

    @classmethod
    def of(cls, instance: Instance, k: int, recorded_tries: int) -> "Sizes":
        edges, label_count = np.sort(packed(instance).size)[::-1], len(instance.labels)
        mean = int(edges.sum()) / max(label_count, 1)
        k = min(k, label_count)
        return cls(instance.n, k, label_count, mean, int(edges[:k].sum()), recorded_tries)

    @property
    def counting(self) -> float:
        """The work of counting the components of one set."""
        return self.set_edges + self.n / 2

    @property
    def alone(self) -> float:
        """The work of an evaluation that is a whole iteration by itself."""
        return 3 * CALL + 2 * self.counting

    def recording(self, tries: float) -> float:
        """Return the work of recording a run that makes this many tries."""
        return min(tries, self.recorded_tries) * (2 * CALL + 30 * self.k)

    @property
    def in_scan(self) -> float:
        """The work of an evaluation in a move that looks for the best label to add."""
        return 1.3 * self.label_edges + (CALL + self.counting) / (self.label_count - self.k + 1)


# It takes the sizes, the algorithm's parameters and the number of evaluations in the run.
RunWork = Callable[[Sizes, Mapping[str, Any], int], float]


def scanning(sizes: Sizes, parameters: Mapping[str, Any], evaluations: int) -> float:
    """Return the work of a run whose moves look only for the best label, as greedy does."""
    return evaluations * sizes.in_scan


def ranking(sizes: Sizes, parameters: Mapping[str, Any], evaluations: int) -> float:
    """Return the work of a run whose moves need the gain of every label."""
    return evaluations * (sizes.in_scan + sizes.label_edges + _RANKING)
