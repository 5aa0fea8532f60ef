from collections import Counter
from itertools import combinations

from klsf_core import Moves, example, generate, solve
from klsf_core.scenarios.profile import profile
from klsf_core.teaching.hints import best_change
from klsf_core.teaching.landscape import SAMPLED_SETS, escape_chances, restart_chance, survey
from klsf_core.teaching.survival import survival
from tests.oracle import comp, optimum


def test_enumeration_and_hints_agree_with_brute_force():
    instance = generate(25, 10, 0.15, seed=2)
    comps = {frozenset(each): comp(instance, each) for each in combinations(range(10), 3)}
    best_neighbour = {a: min(comps[b] for b in comps if len(a & b) >= 2) for a in comps}
    *_, found = survey(instance, 3)
    assert found.enumerated
    assert found.sets == Counter(comps.values())
    assert found.local_optima == Counter(comps[a] for a in comps if best_neighbour[a] == comps[a])
    moves = Moves(instance, 3)
    for labels, value in comps.items():
        hint = best_change(moves, moves.evaluate(labels))
        assert (hint.result.comp if hint else value) == best_neighbour[labels]


def test_a_large_instance_is_sampled():
    instance = generate(60, 60, 0.1)
    *_, found = survey(instance, 6)
    assert (found.enumerated, found.sets.total()) == (False, SAMPLED_SETS)
    assert all(best_change(Moves(instance, 6), each) is None for each in found.examples)


def test_escape_chances_match_real_first_iterations():
    city = example()
    *_, found = survey(city, 5)
    *_, from_optimum = escape_chances(city, 5, found.examples[0])
    assert from_optimum == [0] * 10
    worst = found.examples[-1]
    *_, chances = escape_chances(city, 5, worst)
    start = [city.labels[label] for label in worst.labels]
    runs = [solve(city, seed=seed, max_iterations=1, start=start) for seed in range(300)]
    assert abs(sum(run.components < worst.comp for run in runs) / 300 - chances[0]) < 0.12
    assert max(chances) > 0


def test_profile_finds_a_smaller_connecting_k_than_greedy():
    *_, found = profile(example("trap"))
    assert found.searched[1:] == [optimum(example("trap"), k) for k in (1, 2)]
    assert (found.floor, found.least_k, len(found.order)) == (1, 2, 3)


def test_survival_and_distances_agree_with_brute_force():
    instance = generate(30, 13, 0.12, seed=3)
    comps = {frozenset(each): comp(instance, each) for each in combinations(range(13), 4)}
    *_, found = survey(instance, 4)
    *_, left = survival(instance, 4, tuple(found.optima), True)
    expected = [
        {a for a in comps if all(comps[b] >= comps[a] for b in comps if len(a - b) <= swaps)}
        for swaps in (1, 2, 3, 4)
    ]
    assert [{frozenset(each.labels) for each in own} for own in left.survivors] == expected
    assert expected[0] > expected[1] >= expected[3]
    best = frozenset(found.optima[0].labels)
    assert found.by_distance == Counter((len(best - each), comps[each]) for each in comps)


def test_in_the_region_a_middle_q_escapes_best_and_beats_a_restart():
    region = example("region")
    *_, found = survey(region, region.k)
    start = next(each for each in found.examples if each.comp > found.optima[0].comp)
    *_, chances = escape_chances(region, region.k, start)
    *_, restart = restart_chance(region, region.k, start)
    assert min(chances[2:6]) > 3 * max(chances[0], *chances[region.k - 1 :], restart)


def test_the_restart_line_is_the_chance_of_one_iteration_of_multistart():
    city = example()
    *_, found = survey(city, city.k)
    start = found.optima[len(found.optima) // 2]
    *_, chance = restart_chance(city, city.k, start)
    runs = [solve(city, None, "multistart", seed, max_iterations=1) for seed in range(400)]
    assert 0.2 < chance < 0.9
    assert abs(chance - sum(run.components < start.comp for run in runs) / 400) < 0.1
