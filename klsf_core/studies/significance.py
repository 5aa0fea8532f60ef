"""Tests whether the differences in a study are more than luck, and writes the verdict.

Friedman's test comes first. Then each pair gets Wilcoxon's test, with Holm's correction.
"""

import math
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import stats

from klsf_core.comparison.paired_tests import (
    LEVEL,
    Values,
    fewest_pairs,
    holm,
    signed_ranks,
    wilcoxon_p,
)
from klsf_core.comparison.wins import Wins, who_beats_whom, winner
from klsf_core.words import counted, listed

HOW_PAIRS_ARE_TESTED = (
    "Each pair is compared on the same instances, with Wilcoxon's signed-rank test. A small p "
    "means that luck alone would rarely give such a difference. Holm's correction adjusts p "
    "for the number of pairs. Significant differences are marked."
)
_DIGITS = 9  # means that agree to this many decimal places are equal
_NO_WINNER = "No clear winner: the tests find no significant difference between any two."


class Pair(NamedTuple):
    """The comparison of two contestants. `wins` and `losses` count the better one's instances."""

    better: str
    worse: str
    wins: int
    losses: int
    p: float  # after Holm's correction


@dataclass(frozen=True)
class Verdict:
    """What the tests found, in words and in numbers."""

    sentence: str
    friedman_p: float | None = None
    pairs: list[Pair] = field(default_factory=list)
    level: float = LEVEL
    needs_more_graphs: bool = False  # too few instances differ for any test

    @property
    def wins(self) -> list[Pair]:
        """The pairs whose difference is significant."""
        if self.friedman_p is not None and self.friedman_p >= self.level:
            return []
        return [pair for pair in self.pairs if pair.p < self.level]


def judge(
    scores: pd.DataFrame,
    measure: str = "Comp",
    level: float = LEVEL,
    tied: NDArray[np.bool_] | None = None,
) -> Verdict:
    """Test who beats whom, and return the verdict.

    `scores` has a row for each independent instance and a column for each contestant. Lower is
    better. `tied[instance, a, b]` marks two scores that count as equal although they differ.
    """
    names, instances = [str(name) for name in scores.columns], counted(len(scores), "instance")
    if len(names) < 2:
        return Verdict("With one contestant there is nothing to compare.")
    values = scores.to_numpy(float)
    differences = (values[:, :, None] - values[:, None, :]).round(_DIGITS)
    if tied is not None:
        differences[tied] = 0
    differing = int(differences.any(axis=(1, 2)).sum())
    if not differing:
        return Verdict(
            f"All contestants tie on {measure} on all {instances}, so there is nothing to test. "
            "Try harder graphs, or shorter runs.",
            needs_more_graphs=True,
        )
    pairs = [
        _compare(names[a], names[b], differences[:, a, b])
        for a, b in combinations(range(len(names)), 2)
    ]
    if differing < (needed := fewest_pairs(len(pairs), level)):
        problem = (
            f"Too few instances to test: there are results for only {len(scores)}."
            if differing == len(scores)
            else f"Too few instances to test: {measure} differs on {differing} of {len(scores)}."
        )
        return Verdict(
            f"{problem} With {len(names)} contestants, no win is possible with fewer than "
            f"{needed} instances on which they differ. "
            f"{_next_step(len(scores), differing, needed)}",
            needs_more_graphs=True,
        )
    corrected = holm([pair.p for pair in pairs])
    pairs = [pair._replace(p=p) for pair, p in zip(pairs, corrected, strict=True)]
    friedman_p = None
    method = [f"This compares {measure} over {instances}."]
    if len(names) > 2:
        friedman_p = _friedman_p(differences)
        method.append(
            f"Friedman's test gives p = {friedman_p:.2g}, the chance that luck alone makes "
            "differences this large."
        )
        if friedman_p >= level:
            return Verdict(" ".join([_NO_WINNER, *method]), friedman_p, pairs, level)
    findings = _findings(names, {pair[:2] for pair in pairs if pair.p < level})
    method.append(
        f"Each pair gets Wilcoxon's test with Holm's correction, at the {level:.0%} level."
    )
    return Verdict(" ".join([findings, *method]), friedman_p, pairs, level)


def _next_step(instances: int, differing: int, needed: int) -> str:
    """Say how many more graphs a test needs, if the same share of them shows a difference."""
    more = counted(math.ceil(needed * instances / differing) - instances, "more graph")
    if differing == instances:
        return f"Add at least {more}."
    return f"At this rate you need at least {more}. Harder graphs or shorter runs may also help."


def _friedman_p(differences: Values) -> float:
    """Return p for Friedman's test.

    The ranks are counted from the pairs, because b may tie with both a and c while a beats c.
    """
    ranks = np.sign(differences).sum(axis=2)  # centred on 0
    freedom = ranks.shape[1] - 1
    statistic = freedom * (ranks.sum(axis=0) ** 2).sum() / (ranks**2).sum()
    return float(stats.chi2.sf(statistic, freedom))


def _findings(names: list[str], wins: Wins) -> str:
    if not wins:
        return _NO_WINNER
    if best := winner(names, wins):
        return f"{best} beats {listed([name for name in names if name != best])}."
    return f"No contestant beats all the others. {who_beats_whom(names, wins)}"


def _compare(a: str, b: str, differences: Values) -> Pair:
    if signed_ranks(differences).sum() > 0:
        a, b, differences = b, a, -differences
    return Pair(
        a, b, int((differences < 0).sum()), int((differences > 0).sum()), wilcoxon_p(differences)
    )
