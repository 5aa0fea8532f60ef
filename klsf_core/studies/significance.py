"""Is the difference real? Friedman's test, then pairwise Wilcoxon tests with Holm's correction."""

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

_DIGITS = 9  # means that differ only beyond these are equal


class Pair(NamedTuple):
    better: str
    worse: str
    wins: int
    losses: int
    p: float  # after Holm's correction


@dataclass(frozen=True)
class Verdict:
    sentence: str
    friedman_p: float | None = None
    pairs: list[Pair] = field(default_factory=list)
    level: float = LEVEL

    @property
    def wins(self) -> list[Pair]:
        """The differences that count as real."""
        if self.friedman_p is not None and self.friedman_p >= self.level:
            return []
        return [pair for pair in self.pairs if pair.p < self.level]


def judge(
    scores: pd.DataFrame,
    measure: str = "Comp",
    level: float = LEVEL,
    tied: NDArray[np.bool_] | None = None,
) -> Verdict:
    """`scores` has one row an independent instance and one column a contestant; lower is better.

    `tied[instance, a, b]` marks two scores that count as equal although they differ.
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
            f"All contestants tie on {measure} on all {instances}, so there is nothing to test."
        )
    pairs = [
        _compare(names[a], names[b], differences[:, a, b])
        for a, b in combinations(range(len(names)), 2)
    ]
    if differing < (needed := fewest_pairs(len(pairs), level)):
        count = (
            f"{len(scores)}"
            if differing == len(scores)
            else f"{measure} differs on {differing} of {len(scores)}"
        )
        return Verdict(
            f"Too few instances to test: {count}, and among {len(names)} contestants no win is "
            f"possible with fewer than {needed}."
        )
    corrected = holm([pair.p for pair in pairs])
    pairs = [pair._replace(p=p) for pair, p in zip(pairs, corrected, strict=True)]
    friedman_p, opening = None, f"Over {instances}"
    if len(names) > 2:
        friedman_p = _friedman_p(differences)
        finding = "a" if friedman_p < level else "no"
        opening += f", Friedman's test finds {finding} significant difference in {measure}"
        opening += f" (p = {friedman_p:.2g})"
        if friedman_p >= level:
            return Verdict(opening + ".", friedman_p, pairs, level)
    findings = _findings(names, {pair[:2] for pair in pairs if pair.p < level})
    method = f"Pairs are compared by Wilcoxon's test with Holm's correction, at {level:.0%}."
    return Verdict(f"{opening}: {findings} {method}", friedman_p, pairs, level)


def _friedman_p(differences: Values) -> float:
    """Its ranks are counted from the pairs, as b may tie with a and c while a beats c."""
    ranks = np.sign(differences).sum(axis=2)  # centred on 0
    freedom = ranks.shape[1] - 1
    statistic = freedom * (ranks.sum(axis=0) ** 2).sum() / (ranks**2).sum()
    return float(stats.chi2.sf(statistic, freedom))


def _findings(names: list[str], wins: Wins) -> str:
    if not wins:
        return "no significant difference between any two."
    if best := winner(names, wins):
        return f"{best} beats {listed([name for name in names if name != best])}."
    return f"no contestant beats all the others. {who_beats_whom(names, wins)}"


def _compare(a: str, b: str, differences: Values) -> Pair:
    if signed_ranks(differences).sum() > 0:
        a, b, differences = b, a, -differences
    return Pair(
        a, b, int((differences < 0).sum()), int((differences > 0).sum()), wilcoxon_p(differences)
    )
