"""Each race that we offer teaches its lesson on seeds that played no part in choosing it."""

import pytest
from scipy.stats import binomtest

from klsf_core import solve
from klsf_core.races.budget import Budget
from klsf_core.races.line_ups import LINE_UPS
from klsf_core.races.race import Race
from klsf_core.races.ranking import rank_contestants
from tests.support import eventually

pytestmark = [pytest.mark.slow, pytest.mark.parametrize("first_seed", [7001])]


def result(pool, name, first_seed):
    line_up = LINE_UPS[name]
    seeds = range(first_seed, first_seed + line_up.seed_count)
    instance, budget = line_up.instance(), Budget(line_up.evaluations)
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
        solve(line_up.instance(), line_up.k, max_iterations=1, **each.parameters)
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


def test_shaking_beats_random_restarts_but_not_grasp(pool, first_seed):
    ranking = result(pool, "restart", first_seed)
    hits = {each.contestant.name: each.hits.sum() for _, each in ranking.places}
    assert ("BVNS", "Multistart") in ranking.wins
    assert hits["GRASP"] >= hits["BVNS"] >= 2 * hits["Multistart"]


def test_accepting_ties_reaches_the_regions_optimum_more_often(first_seed):
    line_up = LINE_UPS["restart"]
    region, budget = line_up.instance(), line_up.evaluations
    assert (line_up.k, budget) == (region.k, 100 * region.k * len(region.labels))
    optimum = solve(region, algorithm="exact", time_limit=300)
    assert (optimum.components, optimum.optimal) == (5, True)

    def solved_seeds(each):
        options = {"max_evaluations": budget, "target": 5, **each.parameters}
        return {
            seed
            for seed in range(first_seed, first_seed + 300)
            if solve(region, region.k, each.algorithm, seed, **options).components == 5
        }

    plain, with_ties = solved_seeds(line_up.contestants[0]), solved_seeds(line_up.contestants[3])
    assert (
        binomtest(len(with_ties - plain), len(with_ties ^ plain), alternative="greater").pvalue
        < 0.01
    )
