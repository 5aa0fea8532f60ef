"""What is the same for all visitors is made once, even if they all ask at the same moment."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest

from klsf_core import generate
from klsf_core.errors import InputError
from klsf_core.figures.palette import contestant_colour
from klsf_core.races.budget import Budget
from klsf_core.races.race import FinishedRace
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule
from klsf_core.scenarios.profile import profile
from pages.parts.compare import board
from pages.parts.state.server import remembered
from pages.parts.state.shared import Shared
from pages.parts.widgets.side_by_side import Request, recorded_view
from tests.support import eventually

GRAPH = generate(60, 60, 0.1, 8123)
COLUMN = Request("BVNS", contestant_colour(0), Settings(stop=StopRule(max_evaluations=5000)))


@pytest.mark.parametrize(
    "ask",
    [lambda: remembered(profile, GRAPH, True), lambda: recorded_view(GRAPH, 4, [COLUMN], "")[0]],
    ids=["an answer", "side by side"],
)
def test_sixty_who_ask_at_once_cost_one_job(app_server, monkeypatch, ask):
    jobs, submit, start = [], app_server.pool.submit, Barrier(60)
    monkeypatch.setattr(app_server.pool, "submit", lambda job: jobs.append(job) or submit(job))

    def visit(_):
        start.wait()
        return ask()

    with ThreadPoolExecutor(60) as threads:
        answers = list(threads.map(visit, range(60)))
    assert (len(jobs), len(set(map(id, answers)))) == (1, 1)


def test_a_class_that_ends_a_race_together_ranks_it_once(monkeypatch):
    race, asked, ranked = FinishedRace([], [1], Budget(1), []), [], []

    def rank(standings):
        ranked.append(standings)
        eventually(lambda: len(asked) == 8)

    monkeypatch.setattr(board, "rank_contestants", rank)
    with ThreadPoolExecutor(8) as threads:
        list(threads.map(lambda each: asked.append(each) or board.ranking_of(race), range(8)))
    assert len(ranked) == 1


def test_a_failure_is_not_remembered():
    def fail():
        raise InputError("busy")

    shared = Shared(2)
    with pytest.raises(InputError, match="busy"):
        shared.get("a", fail)
    assert shared.get("a", lambda: 1) == 1


def test_the_value_that_was_used_longest_ago_is_forgotten():
    shared, made = Shared(2), []
    for key in "abacab":
        shared.get(key, lambda key=key: made.append(key))
    assert made == list("abcb")
