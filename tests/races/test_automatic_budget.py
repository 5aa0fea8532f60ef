"""The automatic budget is the usual one, unless a race would then do too much work."""

from klsf_core import example, generate
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.comparison.contestants import PAPER_METHODS, contestant
from klsf_core.races.automatic_budget import automatic_budget, usual_budget
from klsf_core.races.budget import Budget
from klsf_core.races.contestant_job import ContestantJob
from klsf_core.races.line_ups import LINE_UPS

GRAPH, K = generate(150, 181, 0.2, 3), 8


def test_ready_made_line_ups_keep_the_usual_budget():
    for instance, k in ((GRAPH, K), (example(), 5)):
        for line_up in LINE_UPS.values():
            budget = automatic_budget(instance, k, line_up.contestants, 15)
            assert budget == usual_budget(instance, k)


def test_slow_evaluations_and_more_seeds_make_it_smaller():
    rvns, wanderer = contestant("rvns"), contestant("rvns", acceptance="skewed")
    races = [([rvns], 1), ([*PAPER_METHODS, rvns], 15), ([rvns] * 6, 15), ([rvns] * 6, 50)]
    amounts = [automatic_budget(GRAPH, K, *race).amount for race in (*races, ([wanderer] * 6, 50))]
    assert amounts[0] == usual_budget(GRAPH, K).amount
    assert amounts == sorted(set(amounts), reverse=True)


def test_every_algorithm_gets_a_budget_on_any_graph():
    for instance, k in ((generate(3, 1, 0), 1), (GRAPH, 1), (GRAPH, 181), (GRAPH, 999)):
        for name in ALGORITHMS:
            budget = automatic_budget(instance, k, [contestant(name)] * 6, 50)
            assert 100 <= budget.amount <= usual_budget(instance, k).amount


def test_a_race_does_not_finish_a_long_move_that_has_passed_the_budget():
    instance, budget = generate(400, 500, 0.01), Budget(2000)
    for each in (*map(contestant, ("bvns", "grasp", "pilot")), contestant("vnd", descent="best")):
        job = ContestantJob(instance, 60, (each.settings(1, budget.stop),), budget)
        *_, report = job.work({})
        assert 2000 <= report.timings[0].evaluations <= 3000  # a whole move makes over 26,000
