"""Random instances in the paper's family."""

from fractions import Fraction

import numpy as np

from klsf_core.errors import InputError, real_number, whole_number
from klsf_core.problem.instance import Instance, build_instance
from klsf_core.problem.limits import MAX_SEED, check_size


def edge_count(n: int, labels: int, density: float) -> int:
    """⌊d·n(n−1)/2⌋, after checking that an instance of this shape is allowed."""
    n, labels = whole_number("n", n, 1), whole_number("The number of labels", labels, 1)
    density = real_number("The density", density)
    if not 0 <= density <= 1:
        raise InputError(f"The density must lie between 0 and 1, not {density:g}.")
    # Through text, so that 0.3 means 3/10 and not the float just below it.
    count = int(Fraction(str(density)) * (n * (n - 1) // 2))
    check_size(n, labels, count)
    return count


def generate(n: int, labels: int, density: float, seed: int = 1) -> Instance:
    """Distinct vertex pairs drawn uniformly, each with a uniformly drawn label."""
    count = edge_count(n, labels, density)
    rng = np.random.default_rng(whole_number("The seed", seed, 0, MAX_SEED))
    pairs = rng.choice(n * (n - 1) // 2, size=count, replace=False, shuffle=False)
    first_pair = np.arange(n) * (np.arange(n) - 1) // 2
    v = np.searchsorted(first_pair, pairs, side="right") - 1
    edges = np.column_stack((pairs - first_pair[v], v, rng.integers(labels, size=count)))
    name = f"Random graph, d={density:g}, seed {seed}"
    return build_instance(range(n), range(labels), edges, name=name)
