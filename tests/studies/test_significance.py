"""Verdicts against independent calculations, and against chance."""

from itertools import product

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from klsf_core.comparison import paired_tests
from klsf_core.comparison.paired_tests import fewest_pairs, holm, wilcoxon_p
from klsf_core.studies.significance import judge
from tests.support import naming


def test_holm():
    assert holm([0.01, 0.04, 0.03, 0.005]) == pytest.approx([0.03, 0.06, 0.06, 0.02])


@pytest.mark.parametrize(
    ("wins", "losses"), [(11, 3), (12, 4), (17, 7), (60, 40), (530, 470), (4, 4)]
)
def test_with_equal_differences_it_is_the_sign_test(wins, losses):
    differences = np.array([-1.0] * wins + [1.0] * losses + [0.0] * 5)
    assert wilcoxon_p(differences) == pytest.approx(stats.binomtest(wins, wins + losses).pvalue)


@pytest.mark.parametrize("seed", range(8))
def test_with_any_ties_it_is_the_share_of_all_sign_patterns(seed):
    differences = np.random.default_rng(seed).choice([-3, -2, -1, -1, -1, 1, 2], 15)
    ranks = stats.rankdata(abs(differences))
    sums = abs(np.array(list(product((-1, 1), repeat=15))) @ ranks)
    assert wilcoxon_p(differences) == pytest.approx(
        np.mean(sums >= abs(np.sign(differences) @ ranks))
    )


@pytest.mark.parametrize("sizes", [[1] * 30 + [2, 3], range(1, 500)])
def test_the_estimate_for_a_huge_study_is_close_to_the_count(sizes, monkeypatch):
    rng = np.random.default_rng(2)
    differences = rng.choice(sizes, 700) * rng.choice([-1, 1], 700, p=[0.54, 0.46])
    estimate = wilcoxon_p(differences)
    monkeypatch.setattr(paired_tests, "_MOST_COUNTED", 700)
    assert estimate == pytest.approx(wilcoxon_p(differences), rel=0.02)


def test_eleven_to_three_is_no_win():
    verdict = judge(pd.DataFrame([[1, 2]] * 11 + [[2, 1]] * 3, columns=["a", "b"]))
    assert (round(verdict.pairs[0].p, 3), verdict.wins) == (0.057, [])
    assert "no significant difference" in verdict.sentence


def test_the_wording_does_not_call_two_that_beat_a_third_first():
    rng = np.random.default_rng(1)
    base, extra = rng.integers(5, 50, 12), rng.permutation(12) + 1
    scores = pd.DataFrame({"poor": base + extra, "twin": base, "good": base})
    verdict = judge(scores)
    assert "No contestant beats all the others. twin and good each beat poor." in verdict.sentence
    assert verdict.friedman_p == pytest.approx(stats.friedmanchisquare(*scores.to_numpy().T).pvalue)
    assert verdict.wins[0].p == pytest.approx(3 * stats.wilcoxon(extra, method="exact").pvalue)


def test_no_difference_and_all_ties_are_said_plainly():
    rotating = pd.DataFrame([np.roll([1, 2, 3], shift) for shift in range(12)], columns=list("abc"))
    assert "no significant difference" in judge(rotating).sentence
    assert "All contestants tie" in judge(rotating * 0).sentence


@pytest.mark.parametrize(("contestants", "needed"), [(2, 6), (5, 9), (15, 13)])
def test_it_says_when_not_even_a_clean_sweep_could_win(contestants, needed):
    pairs = contestants * (contestants - 1) // 2
    assert pairs * 2 / 2**needed < 0.05 <= pairs * 2 / 2 ** (needed - 1)
    assert fewest_pairs(pairs) == needed
    sweep = pd.DataFrame([range(contestants)] * needed).rename(columns=str)
    assert judge(sweep).sentence.startswith("0 beats 1")
    too_few = judge(sweep[1:])
    assert (too_few.needs_more_graphs, too_few.wins) == (True, [])
    assert naming("no win", f" {needed} instances").search(too_few.sentence)
    assert f"differs on {needed - 1} of" in judge(pd.concat([sweep[1:], sweep * 0])).sentence


def test_too_few_instances_says_how_many_more_graphs_to_add():
    differing = pd.DataFrame([[1, 2]] * 2, columns=["a", "b"])
    assert naming("Add", " 4 more graphs").search(judge(differing).sentence)
    mostly_tied = pd.concat([differing, *[differing * 0] * 4])
    verdict = judge(mostly_tied)
    assert verdict.needs_more_graphs
    assert "at least 20 more graphs" in verdict.sentence
    with_twenty_more = judge(pd.concat([mostly_tied] * 3))
    assert with_twenty_more.wins
    assert not with_twenty_more.needs_more_graphs


@pytest.mark.parametrize(("instances", "contestants"), [(14, 2), (40, 2), (24, 4)])
def test_under_no_difference_a_win_is_rare(instances, contestants):
    rng = np.random.default_rng(instances)
    studies = (rng.poisson(0.6, (instances, contestants)) for _ in range(600))
    claims = [" beat" in judge(pd.DataFrame(each).rename(columns=str)).sentence for each in studies]
    assert 0 < np.mean(claims) <= 0.06
