"""A visitor's graph and race come back whole from disk, within the cap."""

import json
import os
import shutil
from dataclasses import asdict, fields, replace

import numpy as np
import pytest

from klsf_core import InputError, example
from klsf_core.comparison.contestants import contestant
from klsf_core.figures.why import why_view
from klsf_core.races.budget import Budget
from klsf_core.races.plan_changes import changes_since
from klsf_core.races.race import Race
from klsf_core.races.why import Why
from klsf_core.scenarios.links import follow_link, link_to
from klsf_core.scenarios.scenario import Origin
from klsf_core.store import folders
from klsf_core.store.graph_store import load_graph, save_graph
from klsf_core.store.race_store import load_race, save_race
from tests.support import SAMPLES, eventually


@pytest.fixture(autouse=True)
def _own_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("KLSF_STUDIES", str(tmp_path))


def test_a_link_opens_the_saved_graph_with_everything_that_it_had():
    positions = example().positions.copy()
    positions[0] = np.nan
    graph = replace(example(), positions=positions, notes=("Dropped 1 loop.",), name="東")
    origin = save_graph(graph, Origin.uploaded("a.csv", 0))
    scenario, ignored = follow_link(origin.link | {"k": "3"}, load_graph)
    assert (ignored, scenario.origin, scenario.k) == ([], origin, 3)
    assert link_to(scenario)["upload"] == origin.link["upload"]
    for field in fields(graph):
        np.testing.assert_equal(getattr(scenario.instance, field.name), getattr(graph, field.name))


def test_the_oldest_makes_room_and_a_missing_or_damaged_one_is_told(tmp_path, monkeypatch):
    old = save_graph(example(), Origin.typed()).link["upload"]
    used = sum(path.stat().st_size for path in tmp_path.rglob("*"))
    monkeypatch.setattr(folders, "MAX_BYTES", used)
    for path in tmp_path.rglob("*"):
        os.utime(path, (1, 1))
    new = save_graph(example("tiny"), Origin.typed()).link["upload"]
    assert [path.name for path in tmp_path.iterdir()] == [new]
    (tmp_path / new / "edges.npy").write_bytes(b"")
    for name in (old, new, f"x/../{new}"):
        with pytest.raises(InputError, match="no longer saved"):
            load_graph(name)


def test_a_race_saved_without_cpu_times_must_be_run_again():
    with folders.writing(name := folders.new_name()) as folder:
        shutil.copy(SAMPLES / "race-without-timings.json", folder / "race.json")
    with pytest.raises(InputError, match="Press Race"):
        load_race(name, (example().fingerprint, 5))


def test_a_race_saved_with_greedy_as_mvca_still_matches_its_settings():
    saved = json.loads((SAMPLES / "race-without-version" / "race.json").read_text())
    saved["contestants"] = [asdict(contestant("bvns")), {"name": "MVCA", "algorithm": "mvca"}]
    with folders.writing(name := folders.new_name()) as folder:
        (folder / "race.json").write_text(json.dumps(saved))
    race, _ = load_race(name, (example().fingerprint, 5))
    rows = why_view(Why(race.standings()))["work"]["rows"]
    tries = {row["name"]: row["tries"][1] for row in rows}
    assert tries.keys() == {"BVNS", "MVCA"}
    assert "not saved" in tries["BVNS"]
    assert "no tries" in tries["MVCA"]
    today = [contestant("bvns"), contestant("mvca")]
    assert (race.contestants[1].name, today[1].name) == ("MVCA", "Greedy")
    assert changes_since(race, today, race.seeds, race.budget) == []
    assert changes_since(race, today[::-1], race.seeds, race.budget)


def test_a_finished_race_comes_back_only_for_its_own_problem(pool):
    rivals, problem = [contestant("bvns", alpha="2"), contestant("ga")], (example().fingerprint, 5)
    race = Race(pool, example(), 5, rivals, (4, 5), Budget(3000))
    eventually(lambda: not race.running)
    name = save_race(race, problem, {"seeds": "2"})
    again, plan = load_race(name, problem)
    assert (again.is_complete, again.seeds, plan) == (True, (4, 5), {"seeds": "2"})
    assert again.standings() == race.standings()
    assert [each.timings for each in again.standings()] == [
        each.timings for each in race.standings()
    ]
    assert why_view(Why(again.standings())) == why_view(Why(race.standings()))
    with pytest.raises(InputError, match="another graph or k"):
        load_race(name, (problem[0], 4))
