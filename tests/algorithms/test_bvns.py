from collections import Counter
from itertools import pairwise

import pytest

from klsf_core import example, generate, solve
from tests.oracle import optimum


@pytest.mark.parametrize(
    ("k", "parameters", "q_max"),
    [
        (3, {}, 4),
        (3, {"alpha": 4 / 3}, 4),
        (3, {"alpha": "1/3"}, 1),
        (2, {"alpha": "1/3"}, 1),
        (10, {"strategy": "k", "alpha": 0.7}, 7),
        (4, {"strategy": "fixed", "alpha": 25}, 25),
    ],
)
def test_q_max_is_exact_and_is_reached(k, parameters, q_max):
    trace = solve(generate(80, 60, 0.05), k, max_iterations=150, **parameters).trace
    assert {point.state_limit for point in trace} == {q_max}
    assert {point.state for point in trace} == set(range(1, q_max + 1))


def test_q_resets_on_improvement_and_otherwise_cycles():
    trace = solve(example("city"), max_iterations=60).trace[1:]
    for point, following in pairwise(trace):
        resets = point.improved or point.state == point.state_limit
        assert following.state == (1 if resets else point.state + 1)


def test_it_starts_from_a_given_set():
    assert solve(example("trap"), start=["Bait", "West"], max_iterations=1).trace[0].best == 3


def test_the_default_example_makes_a_lesson():
    city = example()
    best = solve(city, algorithm="exact", prune=False).components
    assert solve(city, algorithm="mvca").components > best
    result = solve(city, max_iterations=40)
    improvements = [point for point in result.trace[1:] if point.improved]
    assert result.components == best
    assert len(improvements) >= 3
    assert any(point.state > 1 for point in improvements)


def test_the_trap_catches_greedy():
    trap = example("trap")
    greedy = solve(trap, algorithm="mvca")
    assert "Bait" in greedy.labels
    assert (greedy.components, optimum(trap, 2)) == (3, 1)


def test_the_tally_counts_every_iteration_even_where_the_trace_is_thinned():
    result = solve(generate(100, 100, 0.2), 6, max_iterations=5000)
    wins = {point.iteration for point in result.trace[1:] if point.improved}
    q, tries, paid = 1, Counter(), Counter()
    for iteration in range(1, 5001):
        tries[q] += 1
        paid[q] += iteration in wins
        q = 1 if iteration in wins or q == 8 else q + 1
    assert list(result.q_tally) == [(q, tries[q], paid[q]) for q in range(1, 9)]
    assert solve(example(), algorithm="grasp", max_iterations=5).q_tally == ()
