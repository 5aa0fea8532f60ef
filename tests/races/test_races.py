from contextlib import closing

import numpy as np
import pytest

from klsf_core import example, generate, solve
from klsf_core.comparison.contestants import contestant
from klsf_core.jobs.pool import Pool
from klsf_core.races.budget import Budget
from klsf_core.races.race import Race
from klsf_core.races.race_plan import RacePlan, follow_race_link
from tests.support import eventually

RIVALS = [contestant(name) for name in ("bvns", "grasp", "ga", "tabu", "mvca", "exact")]


def test_a_race_in_evaluations_is_its_headless_runs_cut_at_the_budget(pool):
    instance, seeds = generate(100, 100, 0.1), range(3, 8)
    race = Race(pool, instance, 6, RIVALS, seeds, Budget(20_000))
    eventually(lambda: not race.running)
    standings = race.standings()
    best = min(run.best.comp for each in standings for run in each.runs)
    for rival, each in zip(RIVALS, standings, strict=True):
        for seed, run in zip(seeds, each.runs, strict=True):
            result = solve(instance, 6, rival.algorithm, seed, max_evaluations=20_000)
            within = [point.best for point in result.trace if point.evaluations <= 20_000]
            assert result.components <= run.best.comp <= within[-1]
            assert run.work == min(result.evaluations, 20_000)
        for run, timing in zip(each.runs, each.timings, strict=True):
            assert timing.evaluations_to_best == run.improvements[-1][0]
            assert 0 < timing.seconds_to_best <= timing.seconds
        hits = [run.improvements[-1][0] for run in each.runs if run.best.comp == best]
        charged = sum(hits) + 20_000 * (len(seeds) - len(hits))
        assert each.expected_work == (pytest.approx(charged / len(hits)) if hits else np.inf)


def test_each_racer_gets_its_own_time_though_they_outnumber_the_workers(pool):
    race = Race(pool, example(), 5, RIVALS[:4], (1, 2), Budget(0.1, in_seconds=True))
    eventually(lambda: not race.running)
    assert all(run.work >= 0.1 for each in race.standings() for run in each.runs)


def test_a_stopped_race_is_not_complete(pool):
    race = Race(pool, example(), 5, RIVALS[:2], (1, 2), Budget(10**12))
    eventually(race.standings)
    race.stop()
    eventually(lambda: not race.running)
    assert not race.is_complete


def test_names():
    assert [
        contestant("bvns", strategy="fixed", alpha=10).name,
        contestant("bvns", alpha="2/3", descent="full").name,
        contestant("grasp", descent="pass").name,
        contestant("tabu", tenure=5).name,
    ] == [
        "BVNS (q_max = 10)",
        "BVNS (q_max = 2/3·|C|, full descent)",
        "GRASP (one pass)",
        "Tabu search (tenure = 5)",
    ]


@pytest.mark.parametrize("budget", [None, Budget(12_345), Budget(0.3, in_seconds=True)])
def test_a_link_holds_the_line_up_budget_and_seeds(budget):
    plan = RacePlan(budget=budget, seed_count=7).with_line_up("q_max")
    edited = plan.edited([*plan.contestants[:2], contestant("tabu", tenure=5)])
    assert [follow_race_link(each.link()) for each in (plan, edited)] == [(plan, []), (edited, [])]


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ({"line_up": "x"}, "one of methods"),
        ({"budget": "nan"}, "A budget is"),
        ({"budget": "-3s"}, "A budget is"),
        ({"seeds": "999"}, "1 to 50 seeds"),
        ({"contestants": "[1]"}, "a list such as"),
        ({"contestants": "[]"}, "1 to 6 contestants"),
        ({"contestants": '[["magic", {}]]'}, "Unknown algorithm"),
    ],
)
def test_a_bad_link_says_what_it_ignored(query, cause):
    plan, (ignored,) = follow_race_link(query)
    assert plan == RacePlan()
    assert cause in ignored


def test_the_contestant_with_most_work_gets_a_worker_to_itself():
    rivals = [contestant(name) for name in ("pilot", "grasp", "ga", "bvns")]
    with closing(Pool(2)) as pool:
        pool.wait_until_ready()
        pool.add_spare()
        eventually(lambda: all(each.ready.is_set() for each in pool._shared))
        race = Race(pool, generate(150, 181, 0.2), 8, rivals, (1, 2), Budget(10**12))
        hosts = [handle.host for handle in race._handles]
    assert [hosts.count(each) for each in hosts] == [3, 3, 1, 3]
