"""A race shows both clocks, and says that they disagree only if noise cannot explain it."""

import numpy as np
import pytest

from klsf_core import LabelSet
from klsf_core.comparison.contestants import Contestant
from klsf_core.races import export
from klsf_core.races.budget import Budget
from klsf_core.races.contestant_job import Run, Timing
from klsf_core.races.ranking import rank_contestants
from klsf_core.races.standings import Standing

FEW, MANY = range(100, 115), range(500, 515)


def standing(name, evaluations, seconds_each, in_seconds=False):
    """Each seed reaches Comp 3 after its evaluations, or misses it if they are None."""
    unit, runs, timings = seconds_each if in_seconds else 1, [], []
    for count in evaluations:
        comp, count = (3, count) if count else (4, 1)
        runs.append(Run(LabelSet((), comp), ((count * unit, comp),), 1000 * unit, True, False))
        timings.append(Timing(1000, 1000 * seconds_each, count, count * seconds_each))
    budget = Budget(1 if in_seconds else 1000, in_seconds)
    return Standing(0, Contestant(name, "bvns"), None, tuple(runs), None, 3, budget, tuple(timings))


def said(*standings):
    return rank_contestants(list(standings)).clocks


@pytest.mark.parametrize("in_seconds", [False, True])
def test_the_wording_of_a_clear_reversal(in_seconds):
    assert said(standing("A", FEW, 1e-3, in_seconds), standing("B", MANY, 1e-5, in_seconds)) == (
        "Evaluations and CPU time rank the work to reach Comp 3 differently. "
        "B needs clearly less CPU time than A, but clearly more evaluations."
    )


def test_the_wording_calls_a_tie_in_evaluations_a_tie():
    assert said(standing("A", FEW, 1e-3), standing("B", FEW[::-1], 1e-5)).endswith(
        "B needs clearly less CPU time than A, but in evaluations it is a tie."
    )


@pytest.mark.parametrize(
    ("first", "second"),
    [
        pytest.param((FEW, 1e-5), (MANY, 1e-3), id="the clocks agree"),
        pytest.param((FEW, 1.4e-3), (FEW, 1e-3), id="a small ratio"),
        pytest.param((FEW, 4e-6), (FEW, 1e-7), id="under half a millisecond"),
        pytest.param((FEW[:4], 1e-3), (MANY[:4], 1e-5), id="too few seeds"),
        pytest.param((FEW, 1e-3), ([None] * 15, 1e-8), id="the quick one never gets there"),
    ],
)
def test_nothing_is_claimed(first, second):
    assert not said(standing("A", *first), standing("B", *second))


def test_luck_and_noise_together_seldom_make_a_claim():
    rng = np.random.default_rng(1)

    def rival(name):
        counts = [each if each < 1000 else None for each in rng.exponential(600, 10)]
        return standing(name, counts, rng.uniform(1e-3, 1.5e-3))

    assert np.mean([bool(said(*map(rival, "ABC"))) for _ in range(100)]) <= 0.05


def test_the_tables_charge_a_miss_the_whole_budget_on_both_clocks():
    ranking = rank_contestants([standing("A", [100, 300, None], 1e-5)])
    titles, (cells,) = export.table_texts(ranking)
    shown = dict(zip(titles, cells, strict=True))
    assert (shown["Expected evaluations"], shown["Expected CPU time"]) == ("700", "7 ms")
    assert export.speed_texts(ranking)[1] == [["A", "1,000", "10 ms", "100,000"]]
