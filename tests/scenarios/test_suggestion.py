from dataclasses import asdict, replace

import pytest

from klsf_core import InputError, example, generate, solve, suggest
from klsf_core.moves.greedy_curve import default_k
from klsf_core.runs.stop import StopRule
from klsf_core.scenarios.default_limits import usual_stop
from klsf_core.scenarios.scenario import Origin, new_scenario
from klsf_core.scenarios.suggestion import harder_seed, hardest_choice, winning_k
from tests.oracle import comp


def margin(instance, k):
    """Over greedy, by another search than the one that chose k, and counted by networkx."""
    greedy, found = solve(instance, k, "mvca"), solve(instance, k, seed=5, max_iterations=3000)
    return comp(instance, set(greedy.labels)) - comp(instance, set(found.labels))


@pytest.mark.parametrize("n", [40, 90, 200])
@pytest.mark.parametrize("density", [0.1, 0.8])
@pytest.mark.slow
def test_greedy_fails_on_what_is_suggested(n, density):
    for seed in (11, 12):
        labels, k = suggest(n, density, seed)
        assert margin(generate(n, labels, density, seed), k) > 0


def test_it_is_the_same_on_every_machine():
    assert [suggest(100, 0.2), suggest(200, 0.5, seed=3)] == [(118, 8), (597, 8)]


def test_typed_labels_win_and_a_harder_seed_is_harder():
    *_, choice = hardest_choice(60, 0.2, 1, labels=33)
    *_, harder = harder_seed(30, 0.3, 1, labels=20)
    assert (choice.labels, harder.labels) == (33, 20)
    assert margin(generate(30, 20, 0.3, harder.seed), harder.k) >= harder.margin > 0


def test_odd_and_bad_shapes():
    assert suggest(1, 0) == suggest(2, 1) == (1, 1)
    with pytest.raises(InputError, match="between 0 and 1"):
        suggest(10, 2)


@pytest.mark.parametrize("algorithm", ["bvns", "ga", "grasp", "tabu"])
def test_the_usual_budget_is_enough_to_match_greedy(algorithm):
    problems = [(example(), 5)]
    for n, seed in ((40, 21), (60, 22), (100, 23)):
        labels, k = suggest(n, 0.2, seed)
        problems.append((generate(n, labels, 0.2, seed), k))
    for instance, k in problems:
        greedy = solve(instance, k, "mvca").components
        limits = asdict(usual_stop(instance, algorithm)) | {"time_limit": None, "target": greedy}
        assert solve(instance, k, algorithm, **limits).components <= greedy


def test_the_usual_budget_follows_the_algorithm_and_a_typed_one_stays():
    usual = new_scenario(example(), Origin.bundled("city"), 5, None)
    typed = replace(usual, settings=replace(usual.settings, stop=StopRule(patience=7)))
    assert usual.settings_for("ga").stop.max_iterations > usual.settings.stop.max_iterations
    assert usual.settings_for("exact").stop.max_iterations is None
    assert typed.settings_for("ga").stop == StopRule(patience=7)
    assert new_scenario(generate(99, 80, 0.2), usual.origin, 5, typed).settings == typed.settings


def test_a_suggestion_claims_only_what_was_measured():
    *_, easy = hardest_choice(100, 0.2, 1, labels=50)
    instance = generate(100, 50, 0.2, 1)
    greedy, exact = (solve(instance, easy.k, name).components for name in ("mvca", "exact"))
    assert greedy == exact
    assert "may be easy" in easy.evidence(easy.k)
    *_, hard = hardest_choice(100, 0.2, 1)
    assert margin(generate(100, hard.labels, 0.2, 1), hard.k) > 0
    assert "beats greedy" in hard.evidence(hard.k)
    assert "beats greedy" not in hard.evidence(hard.k + 5)


def test_a_first_k_is_one_where_a_search_wins_and_the_usual_k_stays_if_it_is_one():
    moved = 0
    for seed in range(12):
        graph = generate(40, 30, 0.2, seed)
        usual, (*_, k) = default_k(graph), winning_k(graph)
        wins = [
            each
            for each in range(1, 15)
            if solve(graph, each, "exact").components < solve(graph, each, "mvca").components
        ]
        assert k == usual if usual in wins else k in (wins or [0])
        moved += k not in (0, usual)
    assert moved >= 3
