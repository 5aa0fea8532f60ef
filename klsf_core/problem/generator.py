"""Generates random instances, of the kind used in the paper that docs/paper.md describes."""

from fractions import Fraction

import numpy as np

from klsf_core.errors import InputError, real_number, whole_number
from klsf_core.problem.instance import Instance, build_instance
from klsf_core.problem.limits import MAX_SEED, check_size


def edge_count(n: int, labels: int, density: float) -> int:
    """Return the number of edges of a random instance, after checking the arguments.

    It is the density times the number of vertex pairs, rounded down.
    """
    n, labels = whole_number("n", n, 1), whole_number("The number of labels", labels, 1)
    density = real_number("The density", density)
    if not 0 <= density <= 1:
        raise InputError(f"The density must lie between 0 and 1, not {density:g}.")
    # The density is read as text, so that 0.3 means 3/10 and not the float just below it.
    count = int(Fraction(str(density)) * (n * (n - 1) // 2))
    check_size(n, labels, count)
    return count


def generate(n: int, labels: int, density: float, seed: int = 1) -> Instance:
    """Make a random labelled graph.

    Every pair of vertices is equally likely to get an edge, and no pair gets two. Each edge gets
    one label, and all labels are equally likely.

    Parameters
    ----------
    n
        The number of vertices, from 1 to 20,000. They are named 0 to n - 1.
    labels
        The number of labels, from 1 to 20,000. They are named 0 to labels - 1.
    density
        The share of all pairs of vertices that an edge joins, from 0 to 1. The number of edges
        is density * n * (n - 1) / 2, rounded down.
    seed
        The number that decides the random choices. The same seed gives the same graph.

    Returns
    -------
    Instance
        The graph. Its `k` is None.

    Raises
    ------
    InputError
        If an argument is out of range, or the graph would have more than 2,000,000 edges.

    Examples
    --------
    >>> import klsf_core as klsf
    >>> instance = klsf.generate(n=20, labels=8, density=0.5, seed=1)
    >>> instance.n, instance.m, len(instance.labels)
    (20, 95, 8)
    """
    count = edge_count(n, labels, density)
    rng = np.random.default_rng(whole_number("The seed", seed, 0, MAX_SEED))
    pairs = rng.choice(n * (n - 1) // 2, size=count, replace=False, shuffle=False)
    first_pair = np.arange(n) * (np.arange(n) - 1) // 2
    v = np.searchsorted(first_pair, pairs, side="right") - 1
    edges = np.column_stack((pairs - first_pair[v], v, rng.integers(labels, size=count)))
    name = f"Random graph, d={density:g}, seed {seed}"
    return build_instance(range(n), range(labels), edges, name=name)
