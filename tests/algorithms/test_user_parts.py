"""A student's own parts: in `solve`, in workers, in races and in studies, and when they fail."""

import json
from contextlib import closing

import pytest

import klsf_core as klsf
from klsf_core import AlgorithmError, InputError, example, load_plugin, solve
from klsf_core.algorithms.plugins.loading import BUILT_IN
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.cli import main, watchdog
from klsf_core.comparison.contestants import contestant
from klsf_core.jobs import plugin_watch
from klsf_core.jobs.live_run import LiveRun
from klsf_core.jobs.plugin_reloading import PluginReloader
from klsf_core.jobs.pool import Pool
from klsf_core.paths import PLUGIN_VARIABLE
from klsf_core.races.budget import Budget
from klsf_core.races.plan_changes import changes_since
from klsf_core.races.race import Race
from klsf_core.reports.race_report import race_python
from klsf_core.reports.study_report import study_report
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule
from klsf_core.scenarios.scenario import Origin, new_scenario
from klsf_core.store.race_store import load_race, save_race
from klsf_core.studies.analysis import Analysis
from klsf_core.studies.results_file import parse_results
from klsf_core.studies.resuming import SavedStudy, edited_plugins, resumed
from tests.support import ROOT, SAMPLES, eventually, naming

pytestmark = pytest.mark.usefixtures("registry")
ARGUMENTS = {
    "shake": "current, q",
    "descent": "current",
    "acceptance": "current, candidate",
    "change": "q, q_max, succeeded",
}


def write(folder, kind, body, more="", file="mine.py", name="mine"):
    (path := folder / file).write_text(
        f"import klsf_core as klsf\n\n@klsf.{kind}\n"
        f"def {name}(moves, {ARGUMENTS[kind]}{more}):\n    {body}\n"
    )
    return path


def forget_plugins():
    ALGORITHMS.clear()
    ALGORITHMS.update(BUILT_IN)


@pytest.mark.parametrize(
    ("kind", "body", "name"),
    [
        ("shake", "return moves.swap_at_random(current, q)", "swap"),
        ("descent", "return moves.local_search(current)", "pass"),
        ("acceptance", "return moves.accepts(current, candidate, 'skewed')", "skewed"),
        ("change", "return q % q_max + 1", "cyclic"),
    ],
)
def test_a_copy_of_a_built_in_part_makes_its_run(tmp_path, kind, body, name):
    assert load_plugin(write(tmp_path, kind, body)) == ["mine"]
    region = example("region")
    own, built_in = (
        klsf.trajectory(region, 4, "vns", 3, max_iterations=80, alpha=1, **{kind: each})
        for each in ("mine", name)
    )
    assert own.equals(built_in)


@pytest.mark.parametrize(
    ("kind", "body", "cause"),
    [
        ("shake", "return 1 / 0", r"shake mine failed: ZeroDivisionError: .* \(line 5\)"),
        ("shake", "moves.fill(current)", naming("shake mine", "label set", "None")),
        ("shake", "return [1, 1]", "holds a label twice"),
        ("descent", "return range(6)", naming("descent mine", "6 labels", "infeasible", 5)),
        ("descent", "return [99]", "99 is not a label"),
        ("acceptance", "return candidate", naming("acceptance rule mine", "True", "False")),
        ("acceptance", "raise SystemExit", naming("acceptance rule mine", "SystemExit")),
        ("change", "return q + 9", naming("change rule mine", 1, "q_max", 6, 10)),
        ("change", "return q / 1", "whole number"),
    ],
)
def test_a_part_that_fails_is_named(tmp_path, kind, body, cause):
    load_plugin(write(tmp_path, kind, body))
    with pytest.raises(AlgorithmError, match=cause):
        solve(example(), 5, "vns", max_iterations=3, **{kind: "mine"})


def test_a_wrong_comp_and_an_idle_part_can_not_cheat(tmp_path):
    load_plugin(write(tmp_path, "shake", "return klsf.LabelSet(current.labels, 1)"))
    result = solve(example(), 5, "rvns", max_evaluations=20, shake="mine")
    assert (result.stop_reason, result.iterations) == ("evaluations", 19)
    assert result.components == result.trace[0].best > 3


@pytest.mark.parametrize(
    ("body", "more", "name", "cause"),
    [
        ("yield current", "", "mine", naming("mine", "return", "not yield")),
        ("return current", ", size", "mine", r"take the arguments \(moves, current, q\)"),
        ("return current", ", alpha=2", "mine", "parameter named alpha"),
        ("return current", "", "swap", naming("swap", "built-in shake")),
    ],
)
def test_a_wrong_declaration_is_refused(tmp_path, body, more, name, cause):
    with pytest.raises(InputError, match=cause):
        load_plugin(write(tmp_path, "shake", body, more, name=name))


def test_a_parameter_belongs_to_one_chosen_part(tmp_path):
    load_plugin(write(tmp_path, "shake", "return current", ", weight=7"))
    assert Settings("gvns", {"shake": "mine"}).parameters["weight"] == 7
    assert Settings("gvns").parameters["weight"] == "1/5"
    with pytest.raises(InputError, match=naming("skewed", "shake mine", "weight")):
        Settings("svns", {"shake": "mine"})


def test_the_command_names_the_part_that_hangs(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(watchdog, "GRACE_SECONDS", 0.5)
    monkeypatch.setenv(PLUGIN_VARIABLE, "")
    files = SAMPLES / "own_parts.py", write(tmp_path, "descent", "while True: abs(1)")
    command = ["solve", str(ROOT / "data/examples/city.json"), "--algorithm", "vns"]
    command += [word for each in files for word in ("--plugin", str(each))]
    assert main([*command, "--shake=drop_cheapest", "--descent=mine", "--time-limit=0.1"]) == 2
    assert naming("part mine ", "not return", "time limit").search(capsys.readouterr().err)


@pytest.mark.slow
def test_parts_of_two_files_reload_in_the_app_and_one_that_hangs_is_ended(tmp_path, monkeypatch):
    def run():
        parts = {"shake": "mine", "acceptance": "threshold", "margin": 99}
        job = LiveRun(example(), 5, Settings("vns", parts | {"descent": "none"}, 1, stop))
        started = pool.submit(job)
        assert started.wait(120)
        return started.error or started.report.trace[-1].candidate

    monkeypatch.setattr(plugin_watch, "GRACE_SECONDS", 1.0)
    stop, mine = StopRule(max_iterations=2), write(tmp_path, "shake", "return []")
    with closing(Pool(1)) as pool:
        reloader = PluginReloader(pool, [SAMPLES / "own_parts.py", mine])
        assert reloader.refresh() == []
        assert run() == example().n
        write(tmp_path, "shake", "return [0]")
        assert reloader.refresh() == []
        assert run() == klsf.Moves(example(), 5).evaluate([0]).comp
        write(tmp_path, "shake", "while True: abs(1)")
        reloader.refresh()
        stop = StopRule(0.1)
        assert naming("mine or threshold", "returned nothing").search(run())
        write(tmp_path, "descent", "return current")
        reloader.refresh()
        shakes, descents, *_ = (each.options for each in ALGORITHMS["vns"].menus)
        assert ("mine" in shakes, "mine" in descents) == (False, True)


@pytest.mark.slow
def test_a_race_keeps_the_version_of_its_parts(tmp_path, pool, capsys):
    scenario = new_scenario(example(), Origin.bundled("city"), 5, None)
    load_plugin(SAMPLES / "own_parts.py")
    load_plugin(write(tmp_path, "shake", "return moves.random_set()"))
    entered = [contestant("vns", shake="mine", acceptance="threshold"), contestant("vns")]
    race = Race(pool, example(), 5, entered, (4, 5), Budget(300))
    eventually(lambda: not race.running)
    again, _ = load_race(save_race(race, scenario.problem, {}), scenario.problem)
    assert (race.errors(), again.provenances) == ({}, race.provenances)

    def changes():
        return changes_since(again, race.contestants, race.seeds, race.budget)

    assert changes() == []
    forget_plugins()
    (change,) = changes()
    assert naming("part mine or threshold", "not loaded").search(change)
    exec(race_python(again, scenario), {})
    assert str([int(each) for each in race.standings()[0].comps]) in capsys.readouterr().out
    load_plugin(write(tmp_path, "shake", "return current"))
    (change,) = changes()
    assert naming("part mine or threshold", "edited").search(change)


@pytest.mark.slow
def test_a_study_sweeps_a_parts_parameter_and_notices_an_edit(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv(PLUGIN_VARIABLE, "")
    mine = write(tmp_path, "acceptance", "return candidate.comp < current.comp + room", ", room=1")
    (spec := tmp_path / "study.toml").write_text(
        "seeds = [1]\nstop = { max_iterations = 5 }\n"
        "instances = [{ n = 20, labels = 20, density = 0.2, k = 4, count = 2 }]\n"
        "[[contestants]]\nalgorithm = 'vns'\nname = 'own'\nparameters = { acceptance = 'mine' }\n"
        "sweep = { room = [1, 3] }\n[[contestants]]\nalgorithm = 'vns'\n"
    )
    output = tmp_path / "runs.jsonl"
    command = ["experiment", str(spec), "--output", str(output), "--plugin", str(mine)]
    assert main(command) == 0
    _, *runs = map(json.loads, output.read_text().splitlines())
    assert [run["error"] for run in runs] == [None] * 6

    forget_plugins()
    results = parse_results(output.read_bytes())
    assert results.plugin_names == dict.fromkeys(["own (room = 1)", "own (room = 3)"], "part mine")
    assert [each.sweep.parameter for each in Analysis(results).tunings] == ["room"]
    assert "--plugin mine.py" in study_report(Analysis(results)).decode()
    with pytest.raises(InputError, match=r"needs the plug-in part mine.*--plugin mine.py"):
        resumed(SavedStudy(results, {}))

    load_plugin(write(tmp_path, "acceptance", "return True", ", room=1"))
    assert edited_plugins(results) == ["part mine"]
    assert main(command) == 2
    assert naming("part mine", "has changed").search(capsys.readouterr().err)
