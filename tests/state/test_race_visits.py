"""Visitors share a race by evaluations, and each plays it, stops it or leaves it alone."""

import shutil
from dataclasses import replace
from types import SimpleNamespace

import pytest

from klsf_core import generate, load_plugin
from klsf_core.comparison.contestants import contestant
from klsf_core.races.budget import Budget
from klsf_core.scenarios.links import follow_link
from klsf_core.store import folders
from klsf_core.store.race_store import load_race
from pages.parts.state import shared_races
from pages.parts.state.racing import Racing
from pages.parts.state.shared import Shared
from tests.support import eventually
from tests.visitor import address, opened, session

SCENARIO = follow_link({})[0]
SHORT, ENDLESS = Budget(3000), Budget(10**12)
PLUGIN = """from klsf_core import algorithm

@algorithm
def guess(moves):
    while True:
        yield {}
"""
RIVALS = (contestant("bvns"), contestant("grasp"))


@pytest.fixture(autouse=True)
def _server(pool, monkeypatch):
    monkeypatch.setattr(shared_races, "server", lambda: SimpleNamespace(pool=pool))
    monkeypatch.setattr(shared_races, "_races", Shared(16))


def visitor(budget=SHORT, contestants=RIVALS, seeds=(1, 2), scenario=SCENARIO):
    return Racing(race=shared_races.visit_race(scenario, contestants, seeds, budget))


def finished(racing):
    racing.end_playing()
    eventually(lambda: not racing.race.running)
    return racing.race


def test_the_work_stops_only_when_the_last_visitor_leaves(pool):
    first, second = visitor(ENDLESS), visitor(ENDLESS)
    work = second.race.original
    assert first.race.original is work
    first.race.stop()
    first.clear()  # it stops the race again, which must not count as the second visitor leaving
    assert second.race.running
    assert not any(each.controls.get("stop") for each in work._handles)
    second.clear()
    third = visitor(ENDLESS)
    assert third.race.original is not work
    third.clear()
    eventually(lambda: pool.job_count == 0)


def test_each_visitor_has_the_result_only_after_playing_it():
    early, late, stopper = visitor(), visitor(), visitor()
    assert finished(early).is_complete
    stopper.race.stop()
    stopper.end_playing()
    early.race.stop()  # as on leaving the page
    states = [(each.race.running, each.race.is_complete) for each in (early, late, stopper)]
    assert states == [(False, True), (True, False), (False, False)]
    assert (late.save(SCENARIO), stopper.save(SCENARIO)) == (None, None)
    assert visitor().race.original is early.race.original


def test_a_shared_race_is_saved_once_and_again_if_its_file_is_gone():
    def saved_name():
        finished(racing := visitor())
        return racing.save(SCENARIO).name

    name = saved_name()
    assert saved_name() == name
    shutil.rmtree(folders.results_path(name).parent)
    assert load_race(saved_name(), SCENARIO.problem)[0].is_complete


@pytest.mark.parametrize(
    "change",
    [
        {"budget": Budget(3001)},
        {"seeds": (2, 3)},
        {"contestants": (contestant("bvns", alpha=2), RIVALS[1])},
        {"scenario": replace(SCENARIO, k=2)},
        {"scenario": replace(SCENARIO, instance=generate(30, 30, 0.2))},
    ],
)
def test_another_race_is_not_shared(change):
    assert finished(visitor()).original is not finished(visitor(**change)).original


def test_a_race_in_seconds_is_not_shared():
    first, second = (finished(visitor(Budget(0.001, in_seconds=True))) for _ in range(2))
    assert first.original is not second.original


@pytest.mark.slow
def test_a_failed_race_is_run_again_and_so_is_one_whose_plugin_was_edited(tmp_path, registry):
    def race_after_edit(body):
        (path := tmp_path / "guess.py").write_text(PLUGIN.format(body))
        load_plugin(path)
        return finished(visitor(Budget(50), [contestant("guess")])).original

    failed, again = (race_after_edit("1 / 0") for _ in range(2))
    assert (bool(failed.errors()), again is failed) == (True, False)
    mended, same, edited = (race_after_edit(f"moves.random_set()  # {each}") for each in "aab")
    assert (mended.errors(), same is mended, edited is mended) == ({}, True, False)


def test_the_page_gives_nothing_away_until_the_race_is_played(app_server):
    app = opened("Compare", example="city", budget="3000", seeds="2", run="1")
    eventually(lambda: not session(app).racing.race.original.running)

    def shown():
        texts = " ".join(each.value for each in app.run().markdown)
        buttons = {each.key for each in app.button}
        return "Finished." in texts, "why-switch" in buttons, "saved-race" in address(app)

    assert (shown(), session(app).is_working) == ((False, False, False), True)
    session(app).racing.end_playing()
    assert (shown(), session(app).is_working) == ((True, True, True), False)
