"""Statistical tests that compare two contestants on the same seeds or instances.

Each test is two-sided and allows ties. It returns p: the chance that luck alone gives a difference
at least this large.
"""

import math

import numpy as np
from numpy.typing import NDArray
from scipy import stats

Values = NDArray[np.float64]

LEVEL = 0.05
_MOST_COUNTED = 600  # with more pairs p is estimated, since counting takes cubic time
_MOST_FLIPS = 15  # with more pairs, only a random sample of the exchanges is tried


def holm(p_values: list[float]) -> list[float]:
    """Return the p values after Holm's correction, which allows for making many tests at once."""
    order = np.argsort(p_values)
    scaled = np.array(p_values)[order] * np.arange(len(order), 0, -1)
    return list(np.maximum.accumulate(scaled).clip(max=1)[np.argsort(order)].tolist())


def fewest_pairs(comparisons: int, level: float = LEVEL) -> int:
    """Return the fewest pairs with which a win can be significant after Holm's correction."""
    return math.floor(math.log2(2 * comparisons / level)) + 1


def signed_ranks(differences: Values) -> Values:
    """Rank the non-zero differences by size, and give each rank its difference's sign.

    Equal sizes share their mean rank.
    """
    differences = differences[differences != 0]
    return np.asarray(np.sign(differences) * stats.rankdata(abs(differences)))


def wilcoxon_p(differences: Values) -> float:
    """Return p for Wilcoxon's signed-rank test.

    It is the share of all choices of signs whose rank sum is at least as uneven as this one.
    """
    ranks = (2 * signed_ranks(differences)).astype(np.int64)
    smaller_sum = int(min(ranks[ranks > 0].sum(), -ranks[ranks < 0].sum()))
    tail = _counted_tail if len(ranks) <= _MOST_COUNTED else _estimated_tail
    return min(2 * tail(abs(ranks), smaller_sum), 1.0)


def _counted_tail(ranks: NDArray[np.int64], most: int) -> float:
    chances = np.zeros(most + 1)
    chances[0] = 1
    for rank in ranks.tolist():
        chances[rank:] += chances[:-rank].copy()
        chances /= 2
    return float(chances.sum())


def _estimated_tail(ranks: NDArray[np.int64], most: int) -> float:
    """Estimate the chance of a rank sum of at most `most`, with a normal curve.

    The largest group of tied ranks fits that curve worst, so that group is counted exactly.
    """
    values, counts = np.unique(ranks, return_counts=True)
    tied, count = values[counts.argmax()], counts.max()
    rest, positives = ranks[ranks != tied].astype(float), np.arange(count + 1)
    room = most - tied * positives + 0.5 - rest.sum() / 2
    fits = stats.norm.cdf(room / max(math.sqrt((rest**2).sum()) / 2, 1e-9))
    return float(stats.binom.pmf(positives, count, 0.5) @ fits)


def rate_p(hits: tuple[Values, Values], work: tuple[Values, Values]) -> float:
    """Return p for a difference between two contestants in hits per unit of work.

    This is a permutation test: it exchanges the two runs of each pair.
    """
    count = len(hits[0])
    if count <= _MOST_FLIPS:
        flips = np.arange(2**count)[:, None] >> np.arange(count) & 1
    else:
        flips = np.random.default_rng(0).integers(2, size=(2**_MOST_FLIPS, count))
        flips[0] = 0

    def totals(a: Values, b: Values) -> tuple[Values, Values]:
        moved = flips @ (b - a)
        return a.sum() + moved, b.sum() - moved

    (hits_a, hits_b), (work_a, work_b) = totals(*hits), totals(*work)
    # Cross-multiplied, so that no hits and no work need no special case.
    a, b = hits_a * work_b, hits_b * work_a
    contrast = abs(a - b) / np.maximum(a + b, 1e-300)
    return float((contrast >= contrast[0] - 1e-12).mean())
