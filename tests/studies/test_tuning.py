from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.comparison.contestants import PAPER_METHODS, Q_MAX_VARIANTS, Contestant
from klsf_core.errors import InputError
from klsf_core.figures.tuning import sweep_chart
from klsf_core.runs.stop import StopRule
from klsf_core.studies.analysis import Analysis
from klsf_core.studies.sweeps import (
    find_sweeps,
    suggested_values,
    sweep_contestants,
    sweepable,
    typed_values,
)
from klsf_core.studies.tuning import tune
from tests.studies.made_up import made_up


def tenures(*values):
    return [Contestant(f"t{value}", "tabu", {"tenure": value}) for value in values]


def sweeps_of(contestants):
    return find_sweeps(contestants, made_up(contestants, [[1] * len(contestants)]).described)


def tuned(comps, contestants=None, sets=1):
    (tuning,) = Analysis(made_up(contestants or tenures(1, 3, 9), comps, sets)).tunings
    return tuning


def test_sweeps_are_recognised_with_their_defaults():
    assert not sweeps_of(PAPER_METHODS)
    assert [(len(each.values), each.default) for each in sweeps_of(Q_MAX_VARIANTS)] == [
        (5, "q_max = 10"),
        (5, "q_max = 0.9·k"),
        (5, "q_max = 4/3·|C|"),
    ]
    one, nine = tenures(1, 9)
    assert not sweeps_of([one, replace(nine, time_limit=2)])
    assert not sweeps_of([one, replace(nine, parameters={"tenure": 9, "kick_after": 5})])
    unloaded = [Contestant(str(v), "mine", {"w": v} if v else {}) for v in (10, 2, None)]
    assert [each.names for each in sweeps_of(unloaded)] == [["2", "10", "None"]]


@pytest.mark.parametrize(
    "typed", ["0,1 0,3", "0.1 0.3", "0.1,0.3", "0.1, 0.3", "0,1; 0,3", "0,1, 0,3,", "0,1;0,3"]
)
def test_typed_values_may_have_decimal_commas(typed):
    (rcl,) = (each for each in sweepable("grasp") if each.name == "rcl")
    contestants = sweep_contestants("grasp", rcl, typed_values(typed))
    assert {each.parameters.get("rcl", rcl.default) for each in contestants} == {
        rcl.default,
        0.1,
        0.3,
    }


def test_commas_alone_separate_whole_numbers():
    assert typed_values("1,2,4") == typed_values("1, 2 ,4") == ["1", "2", "4"]
    with pytest.raises(InputError, match=r"whole number.*1,000"):
        sweep_contestants("tabu", sweepable("tabu")[0], typed_values("1,000 2,000"))


def test_a_bad_value_is_refused_under_the_title_on_the_screen():
    for name in ALGORITHMS:
        for parameter in sweepable(name):
            with pytest.raises(InputError) as refusal:
                sweep_contestants(name, parameter, ["1", "many"])
            assert str(refusal.value).startswith(f"{parameter.title} must be")


def test_each_sweep_that_the_page_offers_is_recognised():
    for name in ALGORITHMS:
        for parameter in sweepable(name):
            contestants = sweep_contestants(name, parameter, suggested_values(name, parameter))
            (sweep,) = sweeps_of(contestants)
            assert (sweep.parameter, sweep.default) == (parameter.name, contestants[0].name)
            assert len(sweep.names) == len(contestants) >= 4
    with pytest.raises(InputError, match="different values"):
        sweep_contestants("bvns", sweepable("bvns")[0], ["0.5", "1/2"])


@pytest.mark.parametrize(
    ("tuning_half", "test_half", "picked", "words"),
    [
        ([5, 5, 4], [5, 5, 4], "t9", "still beats the default"),
        ([5, 5, 4], [1, 5, 6], "t9", "loses to the default"),
        ([5, 5, 4], [1, 5, 5], "t9", "ties with the default on all 6 graphs"),
        ([4, 4, 5], [1, 5, 5], "t3", "the default ties for the lowest"),
        ([4, 5, 4], [5, 5, 1], "t1", "the values 1 and 9 tie"),
    ],
)
def test_the_wording_when_one_half_picks_and_the_other_judges(
    tuning_half, test_half, picked, words
):
    tuning = tuned([tuning_half, test_half] * 6)
    assert tuning.picked == picked
    assert words in tuning.sentence
    assert tuning.beats_default == ("still beats" in words)


def test_it_says_what_is_missing_for_a_test():
    assert "without setting tenure" in tuned([[5, 4]] * 12, tenures(1, 9)).sentence
    assert "at least 12 graphs" in tuned([[5, 5, 4]]).sentence
    assert "too few graphs differ" in tuned([[5, 5, 4]] * 4 + [[5, 5, 5]] * 20).sentence
    repeated = tuned([[5, 5, 4]] * 5, sets=4)
    assert (len(repeated.tuning_half), len(repeated.test_half)) == (3, 2)
    assert repeated.needs_more_graphs


def test_a_time_limit_too_short_for_the_clock_gives_no_win():
    results = made_up(tenures(1, 3, 9), [[5, 5, 4]] * 12)
    results.spec = replace(results.spec, stop=StopRule(0.001))
    results.records = [replace(each, stop_reason="time") for each in results.records]
    assert "No test is run" in Analysis(results).tunings[0].sentence


def test_identical_settings_seldom_win():
    contestants, random = tenures(*range(1, 16)), np.random.default_rng(0)
    runs, sweeps = Analysis(made_up(contestants, np.ones((40, 15)))).runs, sweeps_of(contestants)
    studies = (runs.assign(gap=random.integers(6, size=len(runs))) for _ in range(100))
    assert sum(tune(each, sweeps)[0].beats_default for each in studies) <= 5


def test_the_chart_shows_each_half_with_its_confidence_interval():
    comps = np.random.default_rng(2).integers(2, 9, (10, 3))
    chart = sweep_chart(tuned(comps, tenures(9, 1, 3)))
    assert [text[0] for text in chart["layout"]["xaxis"]["ticktext"]] == ["1", "3", "9"]
    gaps = (comps - comps.min(axis=1, keepdims=True))[:, [1, 2, 0]]
    for line, half in zip(chart["data"], (gaps[0::2], gaps[1::2]), strict=True):
        _, high = stats.t.interval(0.95, 4, half.mean(axis=0), stats.sem(half))
        assert line["y"] == pytest.approx(half.mean(axis=0))
        assert np.add(line["y"], line["error_y"]["array"]) == pytest.approx(high)
