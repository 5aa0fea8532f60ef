"""Picks a sweep's best setting on half of the graphs, and tests it on the other half.

The best of several settings is partly the luckiest one. So it must prove itself on graphs that
had no part in the choice.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd
from scipy import stats

from klsf_core.comparison.paired_tests import (
    LEVEL,
    Values,
    fewest_pairs,
    holm,
    signed_ranks,
    wilcoxon_p,
)
from klsf_core.studies.scores import gap_by_instance
from klsf_core.studies.summary import INSTANCE
from klsf_core.studies.sweeps import Sweep
from klsf_core.words import counted, listed

HOW_IT_IS_SPLIT = (
    "The graphs are taken in the order of the table by instance, and repeats of a graph count "
    "once. The 1st, 3rd, 5th and so on are the tuning half, which picks the setting. The others "
    "are the test half, which checks it."
)
HOW_TO_READ = (
    "Each point is a setting's mean over the graphs of one half. Lower is better. Its bar is a "
    "95% confidence interval: it shows how uncertain that mean is."
)
_DIGITS = 9  # means that agree to this many decimal places are equal


@dataclass(frozen=True)
class Tuning:
    """What one sweep found.

    Each half has a row for each graph and a column for each contestant. It holds the mean Comp
    above the best found.
    """

    sweep: Sweep
    tuning_half: pd.DataFrame
    test_half: pd.DataFrame
    picked: str  # a contestant's name
    sentence: str
    beats_default: bool = False
    needs_more_graphs: bool = False


def margin_of_error(values: "pd.Series[float]") -> float | None:
    """Return half the width of the mean's 95% confidence interval, or None for a single value."""
    if len(values) < 2:
        return None
    return float(stats.t.ppf(0.975, len(values) - 1) * values.std() / math.sqrt(len(values)))


def tune(runs: pd.DataFrame, sweeps: Sequence[Sweep], why_no_test: str = "") -> list[Tuning]:
    """Judge each sweep. If `why_no_test` is given, it is said in place of a test's result."""
    if not sweeps:
        return []
    gaps = gap_by_instance(runs).loc[runs.sort_values(INSTANCE)["source"].unique()]
    halves = [(gaps[each.names].iloc[0::2], gaps[each.names].iloc[1::2]) for each in sweeps]
    picks = [_pick(sweep, first) for sweep, (first, _) in zip(sweeps, halves, strict=True)]
    differences = {
        place: (second[picked] - second[sweep.default]).round(_DIGITS).to_numpy(float)
        for place, (sweep, (_, second), (picked, _)) in enumerate(
            zip(sweeps, halves, picks, strict=True)
        )
        if sweep.default not in (None, picked)
    }
    p_values = dict(
        zip(differences, holm(list(map(wilcoxon_p, differences.values()))), strict=True)
    )
    tunings = []
    for place, sweep in enumerate(sweeps):
        (picked, choice), wins, needs_more = picks[place], False, False
        if why_no_test:
            finding = why_no_test
        elif sweep.default is None:
            finding = (
                "The default is not in this study, so there is nothing to test against. Add a "
                f"contestant that runs {sweep.algorithm} without setting {sweep.parameter}."
            )
        elif picked == sweep.default:
            finding = "So this sweep gives no reason to change the default."
            if needs_more := len(gaps) < 2 * fewest_pairs(1):
                finding += f" A test would need at least {2 * fewest_pairs(1)} graphs in all."
        else:
            finding, wins, needs_more = _test(
                differences[place], p_values[place], len(differences), sweep.default
            )
        sentences = [choice, finding]
        if runs.loc[runs["contestant"].isin(sweep.names), "failed"].any():
            sentences.append("Some of these runs failed, and a failed run gets the worst score.")
        tunings.append(Tuning(sweep, *halves[place], picked, " ".join(sentences), wins, needs_more))
    return tunings


def _pick(sweep: Sweep, half: pd.DataFrame) -> tuple[str, str]:
    """Return the contestant with the lowest mean, and words that say so. The default wins a tie."""
    means = half.mean().round(_DIGITS)
    best = [name for name in sweep.names if means[name] == means.min()]
    where = f"On the tuning half ({counted(len(half), 'graph')})"
    if sweep.default in best:
        if len(best) == 1:
            return best[0], f"{where}, the default has the lowest mean Comp."
        return str(sweep.default), f"{where}, the default ties for the lowest mean Comp."
    setting = f"{sweep.parameter} = {sweep.values[best[0]]}"
    if len(best) == 1:
        return best[0], f"{where}, {setting} has the lowest mean Comp, so it is picked."
    tied = listed([sweep.values[name] for name in best])
    return best[0], (
        f"{where}, the values {tied} tie for the lowest mean Comp. The smallest is picked: "
        f"{setting}."
    )


def _test(differences: Values, p: float, tests: int, default: str) -> tuple[str, bool, bool]:
    """Return the finding on the test half, whether it is a win, and whether graphs are too few."""
    better, worse = int((differences < 0).sum()), int((differences > 0).sum())
    graphs, needed = counted(len(differences), "graph"), fewest_pairs(tests)
    if len(differences) < needed:
        return (
            f"The test half has {graphs}, which is too few to test it against the default. "
            f"Use at least {2 * needed} graphs in all.",
            False,
            True,
        )
    if not better + worse:
        return (
            f"On the test half it ties with the default on all {graphs}. Try harder graphs, or "
            "shorter runs.",
            False,
            True,
        )
    counts = (
        f"It is better than “{default}” on {better} of {graphs}, worse on {worse}, and equal on "
        f"{len(differences) - better - worse}."
    )
    if better + worse < needed and p >= LEVEL:
        return (
            f"On the test half, too few graphs differ to test it against the default. {counts} "
            f"A win needs at least {needed} that differ. Add more graphs, or harder ones.",
            False,
            True,
        )
    wins = bool(p < LEVEL and signed_ranks(differences).sum() < 0)
    if wins:
        finding = "On the test half it still beats the default."
    elif p < LEVEL:
        finding = "On the test half it loses to the default, so keep the default."
    else:
        finding = "On the test half it ties with the default: the difference may be luck."
    method = (
        f"Wilcoxon's test gives p = {p:.2g}, and a win needs p below {LEVEL:g}."
        if tests == 1
        else f"Wilcoxon's test, with Holm's correction for {tests} sweeps, gives p = {p:.2g}. "
        f"A win needs p below {LEVEL:g}."
    )
    return f"{finding} {counts} {method}", wins, False
