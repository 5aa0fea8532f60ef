"""The q_max curve: its runs are a race's runs, and its words hold on other seeds."""

import json
import math
from contextlib import closing
from dataclasses import replace
from functools import cache

import pytest

from klsf_core import generate, race_comps
from klsf_core.figures.q_max_curve import curve_chart
from klsf_core.jobs.pool import Pool
from klsf_core.races.budget import Budget
from klsf_core.races.curve.curve_plan import contestant_at, plan_curve
from klsf_core.races.curve.curve_words import how_to_read, verdict
from klsf_core.races.curve.curve_work import CurveWork
from klsf_core.races.curve.points import Curve, curve_of
from klsf_core.races.curve.runs import Cell, Rounds, make_runs
from klsf_core.races.line_ups import LINE_UPS
from klsf_core.races.race import Race
from klsf_core.races.race_plan import RacePlan
from tests.support import naming

HARD = generate(100, 100, 0.05, 3)


def planned(instance, k, evaluations=None, first_seed=1):
    budget = Budget(evaluations) if evaluations else None
    return plan_curve(instance, k, RacePlan(budget=budget, first_seed=first_seed))


def worked_out(instance, plan, target_of_rounds=None):
    """The whole curve, made in this process."""
    rounds = Rounds(plan)
    while cells := rounds.next_cells():
        if target_of_rounds is not None:
            target_of_rounds.append(rounds.target)
        for report in make_runs(instance, plan, cells, rounds.target):
            rounds.runs.update(report or {})
    return curve_of(plan, rounds.runs)


def charges(curve):
    return [each.standing.charges.tolist() for each in curve.points]


def test_each_point_is_what_a_race_with_the_whole_budget_finds(pool):
    plan = replace(planned(HARD, 20, 40_000), seeds=tuple(range(1, 13)))
    curve = worked_out(HARD, plan)
    race = Race(pool, HARD, 20, [*map(contestant_at, plan.q_maxes)], plan.seeds, plan.budget)
    for handle in race._handles:
        handle.wait()
    assert curve.target == race.standings()[0].target
    assert charges(curve) == [each.charges.tolist() for each in race.standings()]
    assert len({each.work for each in curve.points}) > 3


def test_runs_that_stopped_too_early_are_made_again():
    for first_seed in range(1, 400, 20):
        plan, targets = planned(HARD, 20, 2_500, first_seed), []
        curve = worked_out(HARD, plan, targets)
        if len(targets) > 2:
            break
    assert curve.target == targets[-1] < targets[1]
    assert curve.seeds == plan.seeds
    for point in curve.points:
        parameters = contestant_at(point.q_max).parameters
        comps = race_comps(HARD, 20, "bvns", parameters, plan.seeds, evaluations=2_500)
        assert point.standing.comps.tolist() == comps


def test_a_run_whose_q_stays_low_stands_for_all_larger_q_max():
    plan = planned(HARD, 20, 12_000)
    *_, made = make_runs(HARD, plan, [Cell(1, each) for each in plan.q_maxes], None)
    assert made[Cell(1, 1000)] is made[Cell(1, 32)] is not made[Cell(1, 1)]


def test_the_strategies_are_points_of_the_curve():
    line_up = LINE_UPS["strategies"]
    plan = planned(line_up.instance(), line_up.k)
    assert plan.landings == (("q_max = 10", 10), ("q_max = 0.9·k", 8), ("q_max = 4/3·|C|", 12))
    for k in (1, 2, 7, 30, 100, 500):
        plan = planned(HARD, k)
        assert {1, *(each.q_max for each in plan.landings)} <= set(plan.q_maxes)


@pytest.mark.parametrize("instance", [HARD, generate(1000, 1000, 0.01, 1)], ids=["small", "large"])
def test_fixing_the_automatic_budget_or_asking_for_cpu_time_keeps_the_curve(instance):
    plan = planned(instance, 50)
    assert planned(instance, 50, plan.budget.amount) == plan
    assert plan_curve(instance, 50, RacePlan(budget=Budget(0.3, in_seconds=True))) == plan


def test_the_curve_is_the_same_with_any_workers_and_after_a_break(pool):
    plan = planned(HARD, 20, 100_000)
    expected = charges(worked_out(HARD, plan))
    with closing(Pool(1)) as one_worker:
        work = CurveWork(one_worker, plan)
        work.watch("a", HARD)
        work.wait()
        assert charges(work.curve()) == expected

    work = CurveWork(pool, plan)
    work.watch("a", HARD)
    work.leave("a")
    work.wait()
    assert not work.is_whole
    assert not work.error
    for watcher in "bc":
        work.watch(watcher, HARD)
    work.leave("b")
    work.wait()
    assert work.is_whole
    assert charges(work.curve()) == expected


def test_leaving_ends_the_jobs_of_an_endless_curve(pool):
    work = CurveWork(pool, planned(HARD, 20, 10**12))
    work.watch("a", HARD)
    while not pool.job_count:
        assert not work.wait(0.01)
    work.leave("a")
    assert work.wait(60)
    assert pool.job_count == 0


def test_a_lost_worker_gives_an_error_and_joining_tries_again():
    with closing(Pool(1)) as pool:
        work = CurveWork(pool, planned(HARD, 20, 10**12))
        work.watch("a", HARD)
        while not pool.job_count:
            assert not work.wait(0.01)
        pool.close()
        work.wait()
        assert "process ended" in work.error
        work.watch("a", HARD)
        assert (work.running, work.error) == (True, "")
        work.leave("a")
        work.wait()


@pytest.mark.parametrize(
    ("instance", "k", "evaluations", "cause"),
    [
        (generate(6, 4, 0.5, 1), 2, None, naming("q_max", "no difference")),
        (generate(50, 50, 0.2, 1), 1, 2_000, naming("q_max", "no difference")),
        (generate(50, 50, 0.2, 1), 30, None, naming("every seed", "Comp 1 ")),
        (HARD, 20, 1, naming("budget ends")),
        (HARD, 20, 100, naming("budget ends")),
        (generate(150, 181, 0.2, 3), 8, 6_000, naming("too few")),
    ],
    ids=["tiny", "k=1", "connected", "one evaluation", "one try", "rare target"],
)
def test_a_curve_that_can_show_no_ends_says_why(instance, k, evaluations, cause):
    curve = worked_out(instance, planned(instance, k, evaluations))
    assert cause.search(verdict(curve))
    assert f"Comp {curve.target}," in how_to_read(curve)[0]
    for drawn in (curve, Curve(curve.plan)):
        chart = curve_chart(drawn)
        json.dumps(chart, allow_nan=False)
        low, high = chart["layout"]["yaxis"]["range"]
        assert high - low >= 0.5
        heights = [y for trace in chart["data"] for y in trace["y"] if y]
        assert all(low <= math.log10(each) <= high for each in heights)


def test_a_point_that_no_seed_solved_is_a_cross_above_the_line():
    instance = generate(1000, 1000, 0.1, 1)
    curve = worked_out(instance, planned(instance, 20))
    unsolved = [each.q_max for each in curve.points if not each.hits]
    traces = {each["name"]: each for each in curve_chart(curve)["data"]}
    crosses = traces[f"no seed reached Comp {curve.target}"]
    line = traces["BVNS, with its 95% band"]
    assert unsolved
    assert crosses["x"] == crosses["customdata"] == unsolved
    assert [x for x, y in zip(line["x"], line["y"], strict=True) if y is None] == unsolved
    assert min(crosses["y"]) > max(filter(None, line["y"]))


GRAPHS = {
    "weak end": (HARD, 20, 150_000),
    "both ends": (LINE_UPS["restart"].instance(), 11, 88_000),
    "strategies too weak": (generate(100, 100, 0.2, 2), 6, 60_000),
    "flat": (generate(80, 100, 0.08, 7), 14, 50_000),
}


@cache
def curves_on_other_seeds(name):
    instance, k, evaluations = GRAPHS[name]
    return [worked_out(instance, planned(instance, k, evaluations, each)) for each in (1, 101, 201)]


@pytest.mark.slow
@pytest.mark.parametrize("name", GRAPHS)
def test_the_ends_hold_on_fresh_seeds(name):
    curves = curves_on_other_seeds(name)
    assert len({each.target for each in curves}) == 1
    for curve in curves:
        small, large = curve.ends
        assert bool(small) == (name != "flat")
        for fresh in (each for each in curves if each is not curve):
            works = {each.q_max: each.work for each in fresh.points}
            assert all(works[each] > works[curve.lowest.q_max] for each in (*small, *large))
        if small:
            assert f"too weak up to q_max = {small[-1]}" in verdict(curve)
        assert (f"too strong from q_max = {min(large, default=0):,}" in verdict(curve)) == bool(
            large
        )
    assert any(each.ends.too_large for each in curves) == (name == "both ends")
    assert ("too weak with q_max" in verdict(curves[0])) == ("strategies" in name)


@pytest.mark.slow
def test_the_band_holds_the_work_of_all_seeds_together():
    is_inside = []
    for curves in map(curves_on_other_seeds, GRAPHS):
        for points in zip(*(each.points for each in curves), strict=True):
            if all(each.hits for each in points):
                work = sum(each.standing.charges.sum() for each in points)
                work /= sum(each.hits for each in points)
                is_inside += [each.interval[0] <= work <= each.interval[1] for each in points]
    assert len(is_inside) > 100
    assert sum(is_inside) >= 0.9 * len(is_inside)
    low, high = curves_on_other_seeds("weak end")[0].lowest.interval
    assert high < 2.5 * low
