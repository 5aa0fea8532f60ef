"""The steps that a browser plays hold only what the race had found by then."""

from klsf_core import example
from klsf_core.comparison.contestants import contestant
from klsf_core.moves.step import LabelSet
from klsf_core.races.budget import Budget
from klsf_core.races.contestant_job import ContestantReport, Run
from klsf_core.races.race import Outcome, Race
from klsf_core.races.race_steps import STEP_COUNT, race_steps
from klsf_core.races.ranking import Columns
from tests.support import eventually

BUDGET = Budget(1000)


def outcome(*improvements, work=1000, is_over=True, optimal=False):
    run = Run(LabelSet((0,), improvements[-1][1]), improvements, work, is_over, optimal)
    return Outcome(ContestantReport((run,), None, ()), None)


def test_a_step_knows_nothing_of_later_improvements():
    steps = race_steps([outcome((5, 9), (1000, 2)), outcome((50, 7))], BUDGET, 20)

    def before(work):
        return [each for each in steps if each.work < work][-1][1:]

    assert before(5) == (None, [(0, 20, False), (0, 20, False)])
    assert before(50) == (9, [(1, 9, False), (0, 20, False)])
    assert before(1000) == (7, [(0, 9, False), (1, 7, False)])
    assert (len(steps), steps[-1]) == (STEP_COUNT, (1000, 2, [(1, 2, False), (0, 7, False)]))


def test_steps_arrive_as_far_as_the_slowest_run_and_never_change():
    whole = race_steps([outcome((5, 9)), outcome((8, 8), (400, 3))], BUDGET, 20)
    part = race_steps([outcome((5, 9)), outcome((8, 8), work=100, is_over=False)], BUDGET, 20)
    assert part == [each for each in whole if each.work <= 100]
    assert race_steps([outcome((5, 9)), Outcome(None, None)], BUDGET, 20) == []


def test_a_failed_contestant_holds_nobody_up_and_a_proof_ends_the_steps():
    failed = outcome((1, 1), work=2, is_over=False)._replace(error="It crashed.")
    *_, before, last = race_steps([failed, outcome((5, 9), work=30, optimal=True)], BUDGET, 20)
    assert before.work < 30 <= last.work
    assert (before.scores, last.scores) == ([None, (1, 9, False)], [None, (1, 9, True)])


def test_the_last_step_is_the_result(pool):
    rivals = [contestant(name) for name in ("bvns", "ga", "mvca")]
    race = Race(pool, example(), 5, rivals, range(7), Budget(3000))
    eventually(lambda: not race.running)
    last = race_steps(race.outcomes(), race.budget, example().n)[-1]
    table = [Columns.of(each) for each in race.standings()]
    assert [each[:2] for each in last.scores] == [(each.hits, each.mean_comp) for each in table]
    assert last.target == race.standings()[0].target
