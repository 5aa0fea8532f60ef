"""Each answer in data/lessons, worked out again from that part's own link."""

import re
from dataclasses import asdict
from itertools import combinations, pairwise, takewhile
from statistics import mean

import pytest

from klsf_core import Moves, solve
from klsf_core.comparison.contestants import contestant
from klsf_core.course.course import find_place
from klsf_core.course.page_links import PICKED_KEY, scenario_keys
from klsf_core.course.part_links import answer_link
from klsf_core.problem.instance import build_instance
from klsf_core.races.race import Race
from klsf_core.races.race_plan import follow_race_link
from klsf_core.races.ranking import rank_contestants
from klsf_core.races.why import Why
from klsf_core.scenarios.link_values import linked_labels
from klsf_core.scenarios.links import follow_link
from klsf_core.teaching.fooling import judge
from klsf_core.teaching.landscape import escape_chances, restart_chance, survey
from klsf_core.teaching.recording import record
from klsf_core.words import listed
from pages.parts.state.line_up_graph import is_on_own_graph_of
from tests.oracle import comp
from tests.support import eventually, naming


def exercise(place):
    """The answer of a part, and the scenario that its link opens."""
    part = find_place(place).part
    assert part.query.get("hide") == "1" or part.query["view"] in ("why", "facts")
    scenario, ignored = follow_link(scenario_keys(part.query))
    assert not ignored
    return part.answer, scenario


def frames(scenario):
    limit = scenario.settings.stop.max_iterations or 40
    return list(record(scenario.instance, scenario.k, scenario.settings, limit))[-1].frames


def step(place):
    """The place among the frames at which the part's link opens."""
    return int(find_place(place).part.query["step"]) - 1


def race_of(place):
    """The line-up of a part's race. tests/races/test_line_ups.py runs it on fresh seeds."""
    query = find_place(place).part.query
    (plan, ignored), (_, scenario) = follow_race_link(query), exercise(place)
    assert (ignored, plan) == ([], plan.with_own_budget())
    assert is_on_own_graph_of(scenario, plan.line_up)
    return plan.line_up


def raced(pool, place):
    """The standings of the very race that a part starts."""
    plan, scenario = follow_race_link(find_place(place).part.query)[0], exercise(place)[1]
    seeds = plan.seeds
    race = Race(pool, scenario.instance, scenario.k, plan.contestants, seeds, plan.budget)
    eventually(lambda: not race.running, seconds=300)
    return race.standings()


def run(scenario, **changes):
    settings = scenario.settings
    arguments = {"algorithm": settings.algorithm, "seed": settings.seed, **asdict(settings.stop)}
    return solve(scenario.instance, scenario.k, **arguments | settings.parameters | changes)


def optimal(scenario):
    return solve(scenario.instance, scenario.k, "exact", prune=False)


def test_the_problem():
    answer, tiny = exercise("1.1")
    comps = {pair: comp(tiny.instance, pair) for pair in combinations(range(4), tiny.k)}
    (best,) = [pair for pair in comps if comps[pair] == min(comps.values())]
    names = listed([tiny.instance.labels[label] for label in best])
    assert naming(names, f" {comps[best]} components", "the optimum").search(answer)


def test_greedy():
    answer, trap = exercise("1.2")
    first, best = run(trap, max_iterations=1).labels[0], optimal(trap)
    assert f"Greedy ends at {run(trap).components}," in answer
    assert naming(f"need {first},", "first choice").search(answer)
    assert first not in best.labels
    assert f"{listed(best.labels)} give {best.components}." in answer


def test_local_optima():
    answer, city = exercise("1.3")
    shown = linked_labels(city.instance, city.k, answer_link(find_place("1.3"))[PICKED_KEY])
    others = set(range(len(city.instance.labels))) - set(shown)
    swapped = [comp(city.instance, {*shown, new} - {old}) for old in shown for new in others]
    assert min(swapped) >= (stuck := comp(city.instance, shown))
    assert naming(f" {stuck} components", f"optimum is {optimal(city).components}.").search(answer)


def test_bvns():
    answer, city = exercise("1.4")
    old, new = (point.best for point in run(city).trace[2:4])
    assert naming(f" {new} components", "replaces", f"with {old}.").search(answer)


def test_rings():
    answer, city = exercise("1.5")
    narrator = frames(city)
    home = set(narrator[step("1.5")].home.labels)
    tries = [each for each in narrator[: step("1.5") + 1] if each.tried][1:]
    assert all(set(each.home.labels) == home for each in tries)
    back = [each for each in tries if set(each.tried.labels) == home]
    assert f"{len(tries)} tries from this set, {len(back)} came back to it." in answer
    last = next(each for each in narrator[step("1.5") + 1 :] if each.tried)
    away = len(home - set(last.tried.labels))
    assert f"at q={last.state}, ends {away} swaps away with Comp {last.home.comp}." in answer


@pytest.mark.slow
def test_the_three_facts():
    answer, city = exercise("1.6")
    moves = Moves(city.instance, city.k)
    comps = {frozenset(each): moves.evaluate(each).comp for each in combinations(range(20), city.k)}
    ranked = sorted(comps, key=lambda each: (comps[each], sorted(each)))

    def withstands(labels, swaps):
        better = takewhile(lambda other: comps[other] < comps[labels], ranked)
        return all(len(labels - other) > swaps for other in better)

    optima = [each for each in comps if withstands(each, 1)]
    two, five = (sum(withstands(each, swaps) for each in optima) for swaps in (2, 5))
    counts = naming(len(comps), f" {len(optima)} local optima", "Two swaps", f"improve {two} ")
    assert counts.search(answer)
    assert f"all but the {five} optimal ones" in answer
    near, far = (mean(len(each - ranked[0]) for each in sets) for sets in (optima, comps))
    assert naming(f" {near:.1f} swaps", "all sets", f" {far:.1f}").search(answer)


@pytest.mark.slow
def test_escapes():
    answer, region = exercise("1.7")
    *_, found = survey(region.instance, region.k)
    worse = [each for each in found.examples if each.comp > found.examples[0].comp]
    *_, first = escape_chances(region.instance, region.k, worse[0])
    *_, restart = restart_chance(region.instance, region.k, worse[0])
    assert f"q=1 escapes {first[0]:.0%} of the time, q=4 escapes {first[3]:.0%}," in answer
    assert (max(first), restart < 0.01) == (first[3], True)


def test_q_max():
    assert exercise("1.8")[0].startswith("Of the three, q_max = 16.")
    assert race_of("1.8") == "q_max"


@pytest.mark.slow
def test_finding_and_proving():
    (cheap, first), (answer, second) = exercise("1.9"), exercise("1.10")
    found, proved = run(first), run(second)
    assert (found.optimal, proved.optimal, first.problem) == (False, True, second.problem)
    assert f"{found.evaluations_to_best:,} evaluations to reach Comp {found.components}." in cheap
    assert f"also ends at {found.components}," in answer
    assert f"that {proved.components} is optimal" in answer
    times = int(re.search(r"over ([\d,]+) times", answer)[1].replace(",", ""))
    assert proved.evaluations > times * proved.evaluations_to_best


def test_vnd():
    answer, city = exercise("2.1")
    trace = run(city).trace
    stuck, freed = next((a, b) for a, b in pairwise(trace) if b.state == 2)
    assert naming(f"to {stuck.best}.", "two labels", f"gives {freed.best}.").search(answer)
    assert [(point.state, point.improved) for point in trace[-3:]] == [
        (j, False) for j in (1, 2, 3)
    ]


def test_rvns():
    answer, city = exercise("2.2")
    last = [point for point in run(city).trace if point.improved][-1]
    assert f"reaches {last.best} in iteration {last.iteration}." in answer
    tries = run(city).trace[1 : last.iteration + 1]
    assert mean(point.candidate > point.best for point in tries) > 0.5
    assert any(run(city, seed=seed).components > last.best for seed in range(2, 10))


def test_gvns():
    _, city = exercise("2.3")
    basic = solve(city.instance, city.k, "bvns", city.settings.seed, max_iterations=40)
    one_pass, own = (run(city, descent=each, max_iterations=40) for each in ("pass", "vnd"))
    course = [[point.candidate for point in each.trace] for each in (basic, one_pass, own)]
    assert course[0] == course[1] != course[2]


def test_svns():
    answer, city = exercise("2.4")
    before, decision = frames(city)[step("2.4") : step("2.4") + 2]
    new, old = decision.tried, before.home
    rho = len(set(new.labels) ^ set(old.labels))
    assert decision.home == new
    assert (
        f"Yes: {new.comp} − 1/5·{rho} = {new.comp - rho / 5:g}, which is below {old.comp}."
        in answer
    )
    assert f"still has Comp {run(city).components}." in answer


def test_vnds():
    answer, city = exercise("2.5")
    trace = run(city).trace
    assert all(point.candidate <= before.best for before, point in pairwise(trace))
    last = [point for point in trace if point.improved][-1]
    facts = f"q={last.state} ", "whole problem", f"iteration {last.iteration} ", last.best
    assert naming(*facts).search(answer)


@pytest.mark.slow
@pytest.mark.parametrize("first_seed", [1, 7001, 8001])
def test_the_challenge_holds_on_fresh_seeds(pool, first_seed):
    def verdict(place, **parts):
        plan, scenario = follow_race_link(answer_link(find_place(place)))[0], exercise(place)[1]
        entered = [plan.contestants[0], contestant("vns", **parts)] if parts else plan.contestants
        seeds = range(first_seed, first_seed + plan.seed_count)
        race = Race(pool, scenario.instance, scenario.k, entered, seeds, plan.budget)
        eventually(lambda: not race.running, seconds=300)
        return rank_contestants(race.standings()).sentence, race.standings()

    assert verdict("2.6")[0].startswith("Mine wins")
    assert verdict("2.6", descent="none")[0].startswith("BVNS wins")
    sentence, standings = verdict("2.7")
    assert sentence.startswith("A tie")
    assert {comp for each in standings for comp in each.comps} == {
        optimal(exercise("2.7")[1]).components
    }


def test_one_run(pool):
    bvns, grasp = (each.comps[0] for each in raced(pool, "3.1"))
    assert f"GRASP ends at {grasp:.0f} and BVNS at {bvns:.0f}," in exercise("3.1")[0]


@pytest.mark.slow
def test_many_seeds_and_their_map(pool):
    bvns, grasp = standings = raced(pool, "3.2")
    assert rank_contestants(standings).sentence.startswith("BVNS wins")
    hits = naming("BVNS", int(bvns.hits.sum()), "30 seeds", "GRASP", int(grasp.hits.sum()))
    assert hits.search(exercise("3.2")[0])
    assert find_place("3.2").part.query.items() <= find_place("3.3").part.query.items()
    ends, answer = Why(standings).explanations[1].ends, exercise("3.3")[0]
    trap = max(ends, key=lambda spot: len(ends[spot]))
    assert naming(len(ends[trap]), "30 seeds", f"Comp {trap.comp},").search(answer)
    assert naming(f"close to {bvns.target}.", f" {trap.swaps} swaps").search(answer)


@pytest.mark.slow
def test_how_the_tries_ended(pool):
    whole, *_, small = (each.counts.totals for each in Why(raced(pool, "3.4")).explanations)
    answer = exercise("3.4")[0]
    assert sum(small[1:3]) / sum(small) > int(re.match(r"Over (\d+)%", answer)[1]) / 100
    assert sum(whole[1:3]) / sum(whole) < 0.5


@pytest.mark.slow
def test_evaluations_against_time():
    answer, scenario = exercise("3.5")
    basic = solve(scenario.instance, scenario.k, max_evaluations=100_000)
    counts = f"makes {run(scenario).iterations:,} iterations, and BVNS only {basic.iterations}."
    assert counts in answer


@pytest.mark.slow
def test_a_tie(pool):
    assert race_of("3.7") == "strategies"
    assert rank_contestants(raced(pool, "3.7")).sentence.startswith("A tie")


@pytest.mark.slow
def test_a_simple_method(pool):
    assert race_of("3.6") == "restart"
    bvns, multistart, grasp, _ = standings = raced(pool, "3.6")
    assert ("BVNS", "Multistart") in rank_contestants(standings).wins
    assert grasp.hits.sum() >= bvns.hits.sum() >= 2 * multistart.hits.sum()


def test_the_game_of_fooling_greedy():
    place = find_place("1.11")
    assert naming("Seven vertices", "three labels").search(place.part.text)
    paths = {0: [(6, 2), (1, 6), (6, 0), (5, 0)], 1: [(0, 1), (5, 6), (3, 0)]}
    paths[2] = [(2, 6), (5, 0), (5, 4)]
    edges = [(u, v, label) for label, pairs in paths.items() for u, v in pairs]
    trap = follow_link(scenario_keys(answer_link(place)))[0]
    for graph in (build_instance(range(7), range(3), edges), trap.instance):
        assert "fools greedy" in next(judge(graph, trap.k)).sentence()

    def joins(*names):
        return trap.instance.n - comp(trap.instance, map(trap.instance.labels.index, names))

    assert max(trap.instance.labels, key=joins) == "Bait"
    assert joins("West", "East") == joins("West") + joins("East")
    assert all(joins("Bait", each) <= joins("Bait") + joins(each) / 2 for each in ("West", "East"))
