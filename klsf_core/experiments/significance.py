"""Is the difference real? Friedman's test, then pairwise Wilcoxon tests with Holm's correction."""

from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import stats

from klsf_core.experiments.summary import INSTANCE
from klsf_core.words import counted, listed

LEVEL = 0.05
FEWEST_INSTANCES = 6  # with five, no two-sided Wilcoxon test can reach the level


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


def comp_by_instance(runs: pd.DataFrame) -> pd.DataFrame:
    """Seeds are averaged first: runs on one instance are not independent evidence."""
    return runs.groupby([*INSTANCE, "contestant"])["components"].mean().unstack()


def holm(p_values: list[float]) -> list[float]:
    order = np.argsort(p_values)
    scaled = np.array(p_values)[order] * np.arange(len(order), 0, -1)
    return list(np.maximum.accumulate(scaled).clip(max=1)[np.argsort(order)].tolist())


def judge(scores: pd.DataFrame) -> Verdict:
    """`scores` has one row an instance and one column a contestant; lower is better."""
    instances = counted(len(scores), "instance")
    if scores.shape[1] < 2:
        return Verdict("With one contestant there is nothing to compare.")
    if (scores.nunique(axis=1) == 1).all():
        return Verdict(
            f"All contestants tie on Comp on all {instances}, so there is nothing to test."
        )
    if len(scores) < FEWEST_INSTANCES:
        return Verdict(
            f"Too few instances to test: {len(scores)}, and it takes at least {FEWEST_INSTANCES}."
        )
    ranking = [str(name) for name in scores.rank(axis=1).mean().sort_values(kind="stable").index]
    pairs = [_compare(scores, a, b) for a, b in combinations(ranking, 2)]
    corrected = holm([pair.p for pair in pairs])
    pairs = [pair._replace(p=p) for pair, p in zip(pairs, corrected, strict=True)]
    friedman_p = None
    opening = f"Over {instances}"
    if len(ranking) > 2:
        friedman_p = float(stats.friedmanchisquare(*scores.to_numpy().T).pvalue)
        finding = "a real difference" if friedman_p < LEVEL else "no real difference"
        opening += f", Friedman's test finds {finding} in Comp (p = {friedman_p:.2g})"
        if friedman_p >= LEVEL:
            return Verdict(opening + ".", friedman_p, pairs)
    leader = ranking[0]
    beaten = [pair.worse for pair in pairs if pair.better == leader and pair.p < LEVEL]
    level = [name for name in ranking[1:] if name not in beaten]
    findings = [f"beats {listed(beaten)}"] * bool(beaten)
    findings += [f"can't be told from {listed(level)}"] * bool(level)
    return Verdict(
        f"{opening}: {leader} ranks first, and {', but '.join(findings)} "
        f"(Wilcoxon with Holm's correction, at {LEVEL:.0%}).",
        friedman_p,
        pairs,
    )


def _compare(scores: pd.DataFrame, a: str, b: str) -> Pair:
    differences = (scores[a] - scores[b]).round(9).to_numpy()
    differences = differences[differences != 0]
    if not len(differences):
        return Pair(a, b, 0, 0, 1.0)
    if np.sum(np.sign(differences) * stats.rankdata(abs(differences))) > 0:
        a, b, differences = b, a, -differences
    # With ties, scipy would try every sign pattern of up to 13 pairs one by one.
    is_few = 1 < len(differences) <= 13
    p = _exact_p(differences) if is_few else float(stats.wilcoxon(differences).pvalue)
    return Pair(a, b, int((differences < 0).sum()), int((differences > 0).sum()), p)


def _exact_p(differences: "np.ndarray[tuple[int], np.dtype[np.float64]]") -> float:
    signed_ranks = np.sign(differences) * stats.rankdata(abs(differences))
    test = stats.permutation_test((signed_ranks,), np.sum, permutation_type="samples")
    return float(test.pvalue)
