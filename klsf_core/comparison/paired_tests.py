"""Two-sided tests on paired data, exact even with ties, and Holm's correction."""

import math

import numpy as np
from numpy.typing import NDArray
from scipy import stats

Values = NDArray[np.float64]

LEVEL = 0.05
_MOST_COUNTED = 600  # pairs; counting grows with their cube
_MOST_FLIPS = 15  # pairs whose exchanges are all tried


def holm(p_values: list[float]) -> list[float]:
    order = np.argsort(p_values)
    scaled = np.array(p_values)[order] * np.arange(len(order), 0, -1)
    return list(np.maximum.accumulate(scaled).clip(max=1)[np.argsort(order)].tolist())


def fewest_pairs(comparisons: int, level: float = LEVEL) -> int:
    """With fewer, even a clean sweep is not significant after Holm's correction."""
    return math.floor(math.log2(2 * comparisons / level)) + 1


def signed_ranks(differences: Values) -> Values:
    """Of those that are not zero. Tied sizes share their mean rank."""
    differences = differences[differences != 0]
    return np.asarray(np.sign(differences) * stats.rankdata(abs(differences)))


def wilcoxon_p(differences: Values) -> float:
    """The share of all sign patterns whose rank sum is as lopsided as this one."""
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
    """The largest tie is what spoils the normal curve, so it alone is still counted."""
    values, counts = np.unique(ranks, return_counts=True)
    tied, count = values[counts.argmax()], counts.max()
    rest, positives = ranks[ranks != tied].astype(float), np.arange(count + 1)
    room = most - tied * positives + 0.5 - rest.sum() / 2
    fits = stats.norm.cdf(room / max(math.sqrt((rest**2).sum()) / 2, 1e-9))
    return float(stats.binom.pmf(positives, count, 0.5) @ fits)


def rate_p(hits: tuple[Values, Values], work: tuple[Values, Values]) -> float:
    """Whether two sides differ in hits per unit of work, by exchanging the runs of each pair."""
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
