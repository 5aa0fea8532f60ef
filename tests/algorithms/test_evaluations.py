"""Evaluations, against counts worked out from each algorithm's pseudocode."""

from itertools import pairwise
from math import comb

import pytest

from klsf_core import Moves, algorithm, example, generate, read_result, solve
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.runs.search import Search
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule
from tests.support import SAMPLES

GRAPH, LABELS, K = generate(80, 30, 0.06), 30, 4


def greedy_steps(first_size):
    return sum(LABELS - size for size in range(first_size, K))


def costs(name, iterations=30, **parameters):
    search = Search(GRAPH, K, Settings(name, parameters, stop=StopRule(max_iterations=iterations)))
    while not search.stop_reason:
        search.advance(iterations=1)
    trace = search.snapshot().trace
    return [(after, after.evaluations - before.evaluations) for before, after in pairwise(trace)]


def test_greedy_pilot_and_enumeration():
    assert solve(GRAPH, K, "mvca").evaluations == 30 + 29 + 28 + 27
    looks = sum((LABELS - depth) * greedy_steps(depth + 1) for depth in range(K))
    last_labels = LABELS - (K - 1)  # these complete the set by themselves
    assert solve(GRAPH, K, "pilot").evaluations == looks + last_labels
    # A branch that runs out of labels ends in a smaller set, which holds the last label.
    smaller = sum(comb(LABELS - 1, size) for size in range(K - 1))
    assert solve(GRAPH, K, "exact", prune=False).evaluations == comb(LABELS, K) + smaller


def test_bvns_grasp_and_the_genetic_algorithm():
    one_pass = K * (LABELS - K + 1)
    for point, cost in costs("bvns"):
        assert cost == 1 + greedy_steps(abs(K - point.state)) + one_pass
    assert {cost for _, cost in costs("grasp", descent="pass")} == {1 + greedy_steps(1) + one_pass}
    step = K + LABELS - K + 1
    assert {cost for _, cost in costs("grasp", descent="paper")} == {1 + greedy_steps(1) + step}
    matings = {sum(range(pool, pool - K, -1)) + 1 + K + 1 for pool in range(K, 2 * K + 1)}
    assert {cost for _, cost in costs("ga", population=10)} - {1} <= matings


def test_tabu_counts_the_swaps_on_offer():
    (_, first), *later = costs("tabu", tenure=1)
    assert first == 3 * (LABELS - K)
    assert {cost for _, cost in later} == {3 * (LABELS - K - 1)}


def test_exact_pays_for_its_warm_up_and_its_bounds():
    cold, warm = (solve(GRAPH, K, "exact", warm_up=each, max_iterations=1) for each in (0, 50))
    assert cold.evaluations == greedy_steps(0) + LABELS
    assert warm.evaluations > cold.evaluations + 50 * 3 * (LABELS - K - 3)


def test_a_plugin_pays_for_its_moves_and_never_nothing(registry):
    @algorithm
    def payer(moves):
        current = moves.random_set()
        yield current
        moves.gains(current)
        yield current
        while True:
            yield current
            yield [0, 1]

    result = solve(GRAPH, K, "payer", max_evaluations=40)
    assert [point.evaluations for point in result.trace] == [1, *range(27, 41)]


@pytest.mark.parametrize("name", list(ALGORITHMS))
def test_the_limit_gives_one_run_however_it_is_sliced(name):
    instance = generate(120, 100, 0.1)
    for limit in (500, 60_000):
        whole = solve(instance, 8, name, max_evaluations=limit)
        search = Search(instance, 8, Settings(name, stop=StopRule(max_evaluations=limit)))
        counts = [0]
        while not search.stop_reason:
            search.advance(iterations=1)
            counts.append(search.evaluations)
        run = search.snapshot()
        assert (run.iterations, run.evaluations) == (whole.iterations, whole.evaluations)
        assert run.evaluations_to_best == whole.evaluations_to_best
        assert whole.stop_reason == "finished" or counts[-2] < limit <= counts[-1]
        assert [p for p in whole.trace if p.improved][-1].evaluations == whole.evaluations_to_best


def test_greedy_is_not_charged_past_the_floor():
    moves = Moves(example("trap"), 4)
    assert len(moves.fill(moves.empty, random_ties=False).labels) == 3
    assert moves.evaluations == 4 + 3 + 2


def test_a_released_result_has_its_counts_missing():
    result = read_result(SAMPLES / "result-v1.json")
    assert (result.evaluations, result.evaluations_to_best, result.trace[0].evaluations) == (
        None,
    ) * 3
