"""Is the difference real? Friedman's test, then pairwise Wilcoxon tests with Holm's correction."""

from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

import pandas as pd
from scipy import stats

from klsf_core.experiments.paired_tests import LEVEL, fewest_pairs, holm, signed_ranks, wilcoxon_p
from klsf_core.words import counted, listed

_DIGITS = 11  # means that differ only beyond these are equal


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


def judge(scores: pd.DataFrame, measure: str = "Comp", level: float = LEVEL) -> Verdict:
    """`scores` has one row an independent instance and one column a contestant; lower is better."""
    scores, instances = scores.round(_DIGITS), counted(len(scores), "instance")
    if scores.shape[1] < 2:
        return Verdict("With one contestant there is nothing to compare.")
    differing = int((scores.nunique(axis=1) > 1).sum())
    if not differing:
        return Verdict(
            f"All contestants tie on {measure} on all {instances}, so there is nothing to test."
        )
    mean_ranks = scores.rank(axis=1).mean().round(_DIGITS).sort_values(kind="stable")
    ranking = [str(name) for name in mean_ranks.index]
    pairs = [_compare(scores, a, b) for a, b in combinations(ranking, 2)]
    if differing < (needed := fewest_pairs(len(pairs), level)):
        count = (
            f"{len(scores)}"
            if differing == len(scores)
            else f"{measure} differs on {differing} of {len(scores)}"
        )
        return Verdict(
            f"Too few instances to test: {count}, and among {len(ranking)} contestants no win is "
            f"possible with fewer than {needed}."
        )
    corrected = holm([pair.p for pair in pairs])
    pairs = [pair._replace(p=p) for pair, p in zip(pairs, corrected, strict=True)]
    friedman_p, opening = None, f"Over {instances}"
    if len(ranking) > 2:
        friedman_p = float(stats.friedmanchisquare(*scores.to_numpy().T).pvalue)
        finding = "a" if friedman_p < level else "no"
        opening += f", Friedman's test finds {finding} significant difference in {measure}"
        opening += f" (p = {friedman_p:.2g})"
        if friedman_p >= level:
            return Verdict(opening + ".", friedman_p, pairs, level)
    leaders = [name for name in ranking if mean_ranks[name] == mean_ranks.iloc[0]]
    findings = _findings(leaders, ranking, {pair[:2] for pair in pairs if pair.p < level})
    method = f"Wilcoxon with Holm's correction, at {level:.0%}"
    return Verdict(f"{opening}: {findings} ({method}).", friedman_p, pairs, level)


def _findings(leaders: list[str], ranking: list[str], wins: set[tuple[str, str]]) -> str:
    if not wins:
        return "no significant difference between any two"
    others = [name for name in ranking if name not in leaders]
    beaten = [name for name in others if all((leader, name) in wins for leader in leaders)]
    ahead = [name for name in ranking if any((name, leader) in wins for leader in leaders)]
    close = [
        name for name in others if not any({(each, name), (name, each)} & wins for each in leaders)
    ]
    one = len(leaders) == 1
    parts = [f"{listed(leaders)} {'ranks first' if one else 'share first place'}"]
    parts += [f"and {'beats' if one else 'beat'} {listed(beaten)}"] * bool(beaten)
    parts += [f"with no significant difference from {listed(close)}"] * bool(close)
    parts += [f"yet {listed(ahead)} did better head to head"] * bool(ahead)
    return ", ".join(parts)


def _compare(scores: pd.DataFrame, a: str, b: str) -> Pair:
    differences = (scores[a] - scores[b]).round(_DIGITS - 2).to_numpy()
    if signed_ranks(differences).sum() > 0:
        a, b, differences = b, a, -differences
    return Pair(
        a, b, int((differences < 0).sum()), int((differences > 0).sum()), wilcoxon_p(differences)
    )
