from itertools import product

import numpy as np
import pytest

from klsf_core import LabelSet, example, generate, solve
from klsf_core.experiments.contestants import Contestant, contestant
from klsf_core.experiments.lane import Budget, Run
from klsf_core.experiments.paired_tests import rate_p
from klsf_core.experiments.podium import podium
from klsf_core.experiments.race import Race
from klsf_core.experiments.race_plan import RacePlan, follow_race_link
from klsf_core.experiments.standings import Standing, shared_labels
from tests.support import eventually

RIVALS = [contestant(name) for name in ("bvns", "grasp", "ga", "tabu", "mvca", "exact")]


def standing(name, outcomes):
    """Each outcome is the work at which a seed reached Comp 3, or None if it stalled early at 4."""
    runs = tuple(
        Run(LabelSet((), 3 if work else 4), ((work, 3) if work else (1, 4),), 1000, True, False)
        for work in outcomes
    )
    return Standing(0, Contestant(name, "bvns"), runs, (), 3, Budget(1000))


def test_a_race_in_evaluations_is_its_headless_runs(pool):
    instance, seeds = generate(100, 100, 0.1), range(3, 8)
    race = Race(pool, instance, 6, RIVALS, seeds, Budget(20_000))
    eventually(lambda: not race.running)
    standings = race.standings()
    results = [
        [solve(instance, 6, each.algorithm, seed, max_evaluations=20_000) for seed in seeds]
        for each in RIVALS
    ]
    best = min(result.components for own in results for result in own)
    for each, own in zip(standings, results, strict=True):
        assert [run.work for run in each.runs] == [result.evaluations for result in own]
        hits = [result.evaluations_to_best for result in own if result.components == best]
        misses = [max(result.evaluations, 20_000) for result in own if result.components > best]
        assert each.expected_work == (
            pytest.approx(sum(hits + misses) / len(hits)) if hits else np.inf
        )
        assert shared_labels(standings) <= set(each.typical.best.labels)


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


def test_an_early_stall_is_a_miss_and_not_a_fast_time():
    small, right = standing("small", [10] * 14 + [None]), standing("right", [300] * 15)
    assert small.expected_work == (14 * 10 + 1000) / 14
    result = podium([small, right])
    assert result.places[0][1] is right
    assert ("small", "right") not in result.wins


def test_wins_ties_and_too_few_seeds():
    quick, slow = ([base + seed for seed in range(15)] for base in (10, 200))
    result = podium([standing("slow", slow), standing("a", quick), standing("b", quick[::-1])])
    assert [(place, each.contestant.name) for place, each in result.places] == [
        (1, "a"),
        (1, "b"),
        (3, "slow"),
    ]
    assert result.sentence.startswith("A tie for first between a and b")
    assert podium([standing("slow", slow), standing("a", quick)]).sentence.startswith("a wins")
    assert (
        "no win is possible" in podium([standing("x", slow[:5]), standing("y", quick[:5])]).sentence
    )


def test_the_test_of_expected_work_is_the_share_of_all_exchanges():
    rng = np.random.default_rng(4)
    hits, work = (rng.random((2, 9)) < [[0.9], [0.5]]).astype(float), rng.uniform(1, 99, (2, 9))

    def log_ratio(sides):
        a, b = ((np.array(each), range(9)) for each in (sides, [1 - side for side in sides]))
        return abs(np.log(work[a].sum() / hits[a].sum() / work[b].sum() * hits[b].sum()))

    ratios = [log_ratio(sides) for sides in product((0, 1), repeat=9)]
    assert rate_p(tuple(hits), tuple(work)) == np.mean(np.array(ratios) >= ratios[0] - 1e-9)


def test_equal_contestants_seldom_get_a_winner():
    rng = np.random.default_rng(1)

    def has_winner():
        draws = rng.exponential(600, (3, 15))
        rivals = [
            standing(str(at), [w if w < 1000 else None for w in own])
            for at, own in enumerate(draws)
        ]
        return bool(podium(rivals).wins)

    assert np.mean([has_winner() for _ in range(300)]) <= 0.05


def test_names():
    assert [
        contestant("bvns", strategy="fixed", alpha=10).name,
        contestant("bvns", alpha="2/3", descent="full").name,
        contestant("grasp", descent="pass").name,
        contestant("tabu", tenure=5).name,
    ] == [
        "q_max = 10",
        "q_max = 2/3·|C| (full descent)",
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
