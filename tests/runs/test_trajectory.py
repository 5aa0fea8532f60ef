"""A trajectory is the run that `solve` makes, with outcomes that a plain recount confirms."""

from collections import Counter

import pytest

from klsf_core import InputError, example, generate, load_plugin, solve, trajectory
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.jobs.recorded_run import RecordedRun
from klsf_core.runs import tries
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule
from klsf_core.runs.try_counts import percent
from tests import oracle
from tests.support import ROOT

GRAPH, K = generate(60, 40, 0.06, 2), 6
OUTCOMES = ("better", "same", "seen", "tie", "worse")


@pytest.mark.parametrize("name", [*ALGORITHMS, "annealing"])
def test_it_is_the_run_of_solve_and_of_the_live_bar(name, registry):
    load_plugin(ROOT / "docs/annealing.py")
    table = trajectory(GRAPH, K, name, 3, max_iterations=80)
    result = solve(GRAPH, K, name, 3, max_iterations=80)
    assert list(table) == ["iteration", "evaluations", "labels", "components", "outcome"]
    assert list(table["iteration"]) == list(range(result.iterations + 1))
    assert list(table.loc[table["components"].idxmin(), "labels"]) == result.labels
    assert table["evaluations"].iloc[-1] == result.evaluations
    assert list(table["components"]) == [oracle.comp(GRAPH, each) for each in table["labels"]]
    expected = oracle.outcomes(table["labels"], table["components"])
    assert list(table["outcome"]) == expected

    *_, (moments, live) = RecordedRun(
        GRAPH, K, Settings(name, {}, 3, StopRule(max_iterations=80))
    ).work({})
    assert (live.best.comp, live.evaluations) == (result.components, result.evaluations)
    if ALGORITHMS[name].makes_tries:
        best_at = table["components"].idxmin()
        to_best = expected[: best_at + 1]
        assert moments[-1].best.tries.first == [Counter(to_best[1:2])[each] for each in OUTCOMES]
        assert moments[-1].best.tries.totals == [Counter(to_best[2:])[each] for each in OUTCOMES]
        assert moments[-1].best.iteration == best_at
    else:
        assert moments[-1].best.tries is None


def test_every_outcome_occurs():
    table = trajectory(example(), 5, "bvns", max_iterations=300)
    assert set(table["outcome"]) == {"start", *OUTCOMES}


def test_a_better_set_in_an_unfinished_iteration_is_the_last_row():
    table = trajectory(generate(300, 400, 0.02, 1), 50, "gvns", max_evaluations=10**6)
    assert list(zip(table["components"], table["outcome"], strict=True)) == [
        (205, "start"),
        (58, "better"),
    ]


def test_bad_arguments_are_refused_as_in_solve():
    with pytest.raises(InputError, match="no parameter 'heat'"):
        trajectory(GRAPH, K, heat=1)


@pytest.mark.parametrize(("name", "counted"), [("rvns", 50), ("tabu", 5)])
def test_a_long_run_keeps_only_its_first_tries(name, counted, monkeypatch):
    monkeypatch.setattr(tries, "MOST_TRIES", 50)
    graph, settings = (
        generate(120, 160, 0.035, 5),
        Settings(name, stop=StopRule(max_iterations=500)),
    )
    *_, (moments, _) = RecordedRun(graph, 32, settings).work({})
    best = moments[-1].best
    assert best.iteration > counted
    assert sum(best.tries.first) + sum(best.tries.totals) == counted


def test_a_share_is_all_or_nothing_only_where_that_is_exact():
    shares = [percent(count, 1000) for count in (0, 1, 500, 999, 1000)]
    assert shares == ["0%", "Under 1%", "50%", "Over 99%", "100%"]
