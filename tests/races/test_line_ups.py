"""Each race that we offer teaches its lesson on seeds that played no part in choosing it."""

import pytest

from klsf_core import generate, solve
from klsf_core.races.budget import Budget
from klsf_core.races.line_ups import LINE_UPS
from klsf_core.races.race import Race
from klsf_core.races.ranking import rank_contestants
from tests.support import eventually

pytestmark = pytest.mark.parametrize("first_seed", [7001])


def result(pool, name, first_seed):
    line_up = LINE_UPS[name]
    seeds = range(first_seed, first_seed + line_up.seed_count)
    instance, budget = generate(*line_up.family), Budget(line_up.evaluations)
    race = Race(pool, instance, line_up.k, line_up.contestants, seeds, budget)
    eventually(lambda: not race.running, seconds=300)
    assert race.is_complete
    return rank_contestants(race.standings())


def test_bvns_beats_the_papers_other_four(pool, first_seed):
    wins = result(pool, "methods", first_seed).wins
    assert wins >= {("BVNS", each.name) for each in LINE_UPS["methods"].contestants[:4]}


def test_with_equal_descents_both_reach_the_best_on_nearly_every_seed(pool, first_seed):
    assert all(each.hits.mean() >= 0.9 for _, each in result(pool, "descents", first_seed).places)


def test_the_three_strategies_tie(pool, first_seed):
    line_up = LINE_UPS["strategies"]
    runs = [
        solve(generate(*line_up.family), line_up.k, max_iterations=1, **each.parameters)
        for each in line_up.contestants
    ]
    assert [run.trace[-1].state_limit for run in runs] == [10, 8, 12]
    assert result(pool, "strategies", first_seed).sentence.startswith("A tie:")


def test_the_middle_q_max_beats_both_others(pool, first_seed):
    wins = result(pool, "q_max", first_seed).wins
    assert wins >= {("q_max = 16", "q_max = 1"), ("q_max = 16", "q_max = 1000")}


def test_the_whole_beats_each_that_lacks_a_part(pool, first_seed):
    wins = result(pool, "parts", first_seed).wins
    assert wins >= {("All parts", each.name) for each in LINE_UPS["parts"].contestants[1:]}
