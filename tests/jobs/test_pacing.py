"""The automatic pace, on a clock of our own, so that nothing here is timed."""

from itertools import pairwise

import pytest

from klsf_core import example, generate, solve, suggest
from klsf_core.jobs.pacing import AutomaticPace, Forecast
from klsf_core.runs.search import Search
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule

TICK = 0.01


def suggested(n, seed):
    labels, k = suggest(n, 0.2, seed)
    return generate(n, labels, 0.2, seed), k


@pytest.mark.parametrize("algorithm", ["bvns", "ga", "grasp", "tabu", "mvca", "pilot", "exact"])
@pytest.mark.parametrize("n", [None, 100, 200])
@pytest.mark.slow
def test_it_is_the_real_run_and_rests_on_each_improvement(algorithm, n):
    instance, k = suggested(n, 4) if n else (example(), 5)
    extra = {"warm_up": 300} if algorithm == "exact" else {}
    headless = solve(instance, k, algorithm, max_iterations=600, **extra)
    improvements = [point for point in headless.trace if point.improved]
    search = Search(instance, k, Settings(algorithm, extra, stop=StopRule(max_iterations=600)))
    forecast = Forecast([point.iteration for point in improvements], headless.iterations)
    pace, clock, first_seen = AutomaticPace(forecast, search), 0, {}
    while not search.stop_reason:
        pace.advance(search, TICK)
        clock += TICK
        first_seen.setdefault(search.best.comp, clock)
    first_seen.pop(instance.n, None)
    assert list(first_seen) == [point.best for point in improvements]
    assert all(later - earlier >= 0.49 for earlier, later in pairwise(first_seen.values()))
    assert 10 <= clock <= 20
