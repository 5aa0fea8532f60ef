"""A finished race is shown and exported from what it ran, whatever its plug-in is by then."""

import json
import shutil

import pytest

from klsf_core import InputError, example, load_plugin
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.comparison.contestants import contestant
from klsf_core.races import export
from klsf_core.races.budget import Budget
from klsf_core.races.plan_changes import changes_since
from klsf_core.races.race import Race
from klsf_core.races.race_plan import RacePlan, follow_race_link
from klsf_core.races.why import Why
from klsf_core.reports.race_report import race_python, race_report
from klsf_core.scenarios.scenario import Origin, new_scenario
from klsf_core.store import folders
from klsf_core.store.race_store import load_race, save_race
from pages.parts.state.edited_plugins import outdated_names
from pages.parts.state.racing import Racing
from tests.support import SAMPLES, eventually, naming

SOURCE = """from klsf_core import algorithm

@algorithm
def guess(moves, draws=3):
    while True:
        yield min((moves.random_set() for _ in range(draws)), key=lambda each: each.comp)
"""
SCENARIO = new_scenario(example(), Origin.bundled("city"), 5, None)


@pytest.fixture(autouse=True)
def _own_folder(tmp_path, monkeypatch, registry):
    monkeypatch.setenv("KLSF_STUDIES", str(tmp_path / "store"))


@pytest.fixture
def plugin(tmp_path):
    path = tmp_path / "guess.py"
    path.write_text(SOURCE)
    load_plugin(path)
    return path


@pytest.fixture
def race(pool, plugin):
    race = Race(pool, example(), 5, [contestant("guess"), contestant("bvns")], (4, 5), Budget(900))
    eventually(lambda: not race.running)
    return race


def exports(race):
    report = race_report(race, SCENARIO, "methods", "Compare").decode()
    runs = export.runs_csv(example(), 5, race.seeds, race.standings()).decode()
    return report, runs


def saved_folder(tmp_path, race):
    return tmp_path / "store" / save_race(race, SCENARIO.problem, {})


def test_an_edit_or_a_missing_plugin_changes_no_export_and_is_told(race, plugin):
    name, digest = save_race(race, SCENARIO.problem, {}), ALGORITHMS["guess"].digest
    settings = race.contestants, race.seeds, race.budget
    assert changes_since(race, *settings) == []
    plugin.write_text(SOURCE.replace("draws=3", "draws=7"))
    load_plugin(plugin)
    for reason in ("edited", "not loaded"):
        again, _ = load_race(name, SCENARIO.problem)
        report, runs = exports(again)
        assert ("draws = 3" in report, digest in report, "draws = 7" in report) == (1, 1, 0)
        assert (runs.count('""draws"": 3'), runs.count(digest)) == (2, 2)
        (change,) = changes_since(again, *settings)
        assert naming("guess", reason).search(change)
        ALGORITHMS.pop("guess", None)


def test_the_python_loads_the_plugin_and_keeps_the_raced_default(race, plugin, capsys):
    plugin.write_text(SOURCE.replace("draws=3", "draws=700"))
    del ALGORITHMS["guess"]
    exec(race_python(race, SCENARIO), {})
    comps = race.standings()[0].comps.astype(int).tolist()
    assert capsys.readouterr().out.startswith(f"guess {comps}\n")


def test_changed_controls_are_named(race):
    line_up, budget, seeds = changes_since(race, race.contestants[1:], (1, 2, 3), Budget(50))
    assert naming("guess", "BVNS").search(line_up)
    assert naming(900, "evaluations").search(budget)
    assert naming("seeds", "4 and 5").search(seeds)


def test_a_plugin_that_is_gone_leaves_the_line_up_with_a_word(race):
    racing, known = Racing(RacePlan().edited(list(race.contestants)), race), dict(ALGORITHMS)
    del ALGORITHMS["guess"]
    racing.follow_plugin_edits(outdated_names(known), known)
    assert (racing.plan.contestants, racing.race) == (race.contestants[1:], race)
    (departure,) = racing.departures
    assert naming("guess", "gone", "line-up").search(departure)


def test_a_race_saved_without_a_version_opens_whole_and_claims_no_more_than_it_knows():
    with folders.writing(name := folders.new_name()) as folder:
        shutil.copytree(SAMPLES / "race-without-version", folder, dirs_exist_ok=True)
    race, plan = load_race(name, SCENARIO.problem)
    assert (race.is_complete, race.seeds, plan["budget"]) == (True, (1, 2), "300")
    assert all(each.tries and each.work for each in Why(race.standings()).explanations)
    report, runs = exports(race)
    assert "alpha = 2" in report
    assert "version was not saved" in report
    assert runs.count("annealing,{}") == 2


@pytest.mark.parametrize("damage", [b"", b"PK\x03\x04 cut off", None])
def test_damaged_tries_leave_the_results_whole(race, tmp_path, damage):
    path = saved_folder(tmp_path, race) / "tries-0.npz"
    path.unlink() if damage is None else path.write_bytes(damage)
    again, _ = load_race(path.parent.name, SCENARIO.problem)
    assert again.standings()[0].runs == race.standings()[0].runs
    caveats = [each.caveat for each in Why(again.standings()).explanations]
    assert ["damaged" in each for each in caveats] == [True, False]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 2}, "newer klsf"),
        ({"outcomes": [[[[1]], None]] * 2}, "damaged"),
        ({"budget": ["much", False]}, "damaged"),
        ({"timings": [[], []]}, "damaged"),
    ],
)
def test_a_newer_or_damaged_race_is_named_as_such(race, tmp_path, change, message):
    path = saved_folder(tmp_path, race) / "race.json"
    path.write_text(json.dumps(json.loads(path.read_text()) | change))
    with pytest.raises(InputError, match=message):
        load_race(path.parent.name, SCENARIO.problem)


def test_a_failed_save_is_known_at_once(race, tmp_path):
    (tmp_path / "store").write_text("a file is in the way")
    saved = Racing(race=race).save(SCENARIO)
    assert saved.name == ""
    assert naming("not save", "race").search(saved.failure)


def test_following_an_address_twice_keeps_the_race_and_one_without_it_clears_it(race):
    racing = Racing(race=race)
    link = racing.link("Compare", SCENARIO)
    assert (racing.follow_link("Compare", link, SCENARIO), racing.race) == ([], race)
    racing.follow_link("Compare", {}, SCENARIO)
    assert racing.race is None


def test_the_first_seed_is_the_races_own_and_an_old_link_still_sets_it():
    assert follow_race_link({"seed": "90", "seeds": "2"})[0].seeds == (90, 91)
    assert follow_race_link({"seed": "2"} | RacePlan().link())[0].first_seed == 1
    assert "first seed must be" in follow_race_link({"first-seed": "-1"})[1][0]
