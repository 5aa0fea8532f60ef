"""A saved study tells the same story, whatever has happened since to its plug-ins or its file."""

import json
import re
import shutil
import sys
from dataclasses import replace
from threading import Event

import pytest

from klsf_core import InputError, example, load_plugin
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.cli import main
from klsf_core.comparison.contestants import Contestant
from klsf_core.reports.study_report import study_report
from klsf_core.store import folders
from klsf_core.store.background_study import BackgroundStudy
from klsf_core.store.study_store import list_studies, load_study, save_study
from klsf_core.studies.analysis import Analysis
from klsf_core.studies.executors import run_here
from klsf_core.studies.export import runs_csv
from klsf_core.studies.results_file import parse_results
from klsf_core.studies.resuming import SavedStudy, resumed
from klsf_core.studies.spec import spec_from_toml
from klsf_core.studies.study import Study
from pages.parts.experiments.next_step import next_step
from tests.studies.made_up import made_up
from tests.support import SAMPLES, eventually, naming

SPEC = """
seeds = [1, 2]
stop = {max_iterations = 5}
instances = [{n = 40, labels = 30, density = 0.1, k = 4, count = 1}]
contestants = [{algorithm = "mine", sweep = {tries = [1, 3]}}, {algorithm = "bvns"}]
"""
PLUGIN = """
from klsf_core import algorithm

@algorithm
def mine(moves, tries=3, heat=0.25):
    while True:
        yield moves.random_set()
"""
EDITED = PLUGIN.replace("tries=3, heat=0.25", "tries=1, heat=0.75")
BROKEN = PLUGIN.replace("random_set", "radnom_set")
RELEASED = (SAMPLES / "resumable-v3.jsonl").read_bytes()


@pytest.fixture(autouse=True)
def write_plugin(tmp_path, monkeypatch, registry):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("KLSF_PLUGINS", "")
    monkeypatch.setattr(sys, "path", [*sys.path])

    def write(source):
        (tmp_path / "my idea.py").write_text(source)
        load_plugin("my idea.py")

    write(PLUGIN)
    return write


def finish(study):
    for record in run_here(study.pending(with_failed=True), Event()):
        study.results.add(record)
    return study


def stored(spec=SPEC, files=None):
    """Run a study, save it as the app does, and return its name."""
    study, name = Study(spec_from_toml(spec.encode()), files or {}), folders.new_name()
    save_study(name, study)
    with study.results.kept_in(folders.results_path(name)):
        finish(study)
    return name


def exports(results):
    return results.to_bytes(), runs_csv(results), study_report(Analysis(results))


@pytest.mark.parametrize("fate", ["edited", "gone"])
def test_exports_stay_the_same_whatever_happens_to_the_plug_in(write_plugin, fate):
    name = stored()
    before = exports(load_study(name).results)
    if fate == "edited":
        write_plugin(EDITED)
    else:
        del ALGORITHMS["mine"]
    results = load_study(name).results
    assert exports(results) == before
    assert before[0] == folders.results_path(name).read_bytes()
    assert Analysis(results).tunings[0].sweep.default == "mine (tries = 3)"
    assert b"tries = 3, heat = 0.25" in before[2]
    assert b"--plugin &quot;my idea.py&quot;" in before[2]


def test_a_visitor_is_shown_no_path_and_no_flag_when_the_file_holds_another_study(pool):
    name = stored()
    spec = replace(load_study(name).results.spec, seeds=(7,))
    running = BackgroundStudy(Study(spec, {}), name)
    running.start(pool)
    eventually(lambda: not running.running)
    assert "seeds" in running.error
    assert name not in running.error
    assert "--output" not in running.error


def test_a_study_without_its_plug_in_says_how_to_go_on():
    saved = load_study(stored())
    del ALGORITHMS["mine"]
    assert next_step(saved) == ("", "", None)
    saved.results.records.pop()
    step = next_step(saved)
    assert (step.button, "Resume" in step.note, "my idea" in step.note) == ("", False, True)


@pytest.mark.slow
def test_retry_runs_the_fixed_plug_in_and_says_so(write_plugin, pool):
    write_plugin(BROKEN)
    running = BackgroundStudy(Study(spec_from_toml(SPEC.encode()), {}))
    running.start(pool)
    eventually(lambda: not running.running)
    assert next_step(running.study) == ("Retry failed runs", "", None)
    write_plugin(PLUGIN)
    assert naming("mine", "**Retry failed runs**", "new code").search(next_step(running.study).note)
    running.start(pool)
    eventually(lambda: not running.running)
    for results in (running.study.results, load_study(running.name).results):
        assert [each.error for each in results.records] == [None] * 6
        assert results.plugins == {"mine": ALGORITHMS["mine"].digest}
        assert results.to_bytes() == running.study.results.to_bytes()


def test_an_analysis_is_outdated_once_a_retry_succeeds(write_plugin):
    write_plugin(BROKEN)
    saved = load_study(stored())
    write_plugin(PLUGIN)
    study = resumed(saved)
    stale = Analysis(study.results)
    assert stale.is_of(study.results)
    assert "no successful run" in stale.verdict.sentence
    finish(study)
    assert (len(study.results.records), stale.is_of(study.results)) == (6, False)
    assert b"no successful run" not in study_report(Analysis(study.results))


def test_two_versions_of_a_plug_in_never_mix(write_plugin):
    saved = load_study(stored())
    write_plugin(EDITED)
    with pytest.raises(InputError, match="mine has changed"):
        resumed(saved)
    step = next_step(saved)
    assert (step.button, "earlier code" in step.note) == ("Run the new code", True)
    records = finish(resumed(step.new_study)).results.records
    assert records[:2] == [each for each in saved.results.records if each.algorithm == "bvns"]
    assert [each.parameters["heat"] for each in records[2:]] == [0.75] * 4
    assert len(saved.results.records) == 6


def test_an_opened_file_says_resume_only_if_it_can():
    spec = SPEC.replace("count = 1}", 'count = 1}, {file = "city", k = 4}')
    for name, button in ((stored(), "Resume"), (stored(spec, {"city": [example()]}), "")):
        lines = folders.results_path(name).read_bytes().splitlines(keepends=True)
        step = next_step(SavedStudy(parse_results(b"".join(lines[:-2])), {}))
        assert (step.button, "Resume" in step.note) == (button, bool(button))
    assert "graphs of city" in step.note


def test_a_damaged_graph_does_not_hide_the_results():
    name = stored(SPEC.replace("count = 1}", 'count = 1}, {file = "a", k = 4}'), {"a": [example()]})
    folders.results_path(name).with_name("graph-0-0.json").write_text("{")
    saved = load_study(name)
    assert (len(saved.results.records), saved.files) == (12, {})


def test_only_the_named_studies_are_listed():
    own, _somebody_elses = stored(), stored()
    (listed,) = list_studies([own, own, folders.new_name(), f"x/../{own}", ""])
    assert (listed.name, listed.done, listed.planned) == (own, 6, 6)


@pytest.mark.slow
def test_version_3_opens_without_its_plug_in_and_resumes_with_it(tmp_path):
    released = parse_results(RELEASED)
    assert len(released.records) == released.planned_runs == 12
    assert b"tries = 5, unused = 0.5" in study_report(Analysis(released))
    (tmp_path / "out").write_bytes(b"".join(RELEASED.splitlines(keepends=True)[:5]))
    plugin = shutil.copy(SAMPLES / "resumable_v3_plugin.py", tmp_path)
    flags = ["--plugin", str(plugin), "--workers", "1", "-o", "out"]
    assert main(["experiment", str(SAMPLES / "resumable-v3.toml"), *flags]) == 0
    records = parse_results((tmp_path / "out").read_bytes()).records
    assert records[:4] == released.records[:4]
    assert {each.key: each.chosen for each in records} == {
        each.key: each.chosen for each in released.records
    }
    assert Analysis(parse_results(RELEASED)).tunings[0].sweep.default == "guesses (tries = 5)"


@pytest.mark.parametrize(
    "damage",
    [
        lambda line: line[:50],
        lambda line: line[:50] + b"\0" * 9 + line[59:],
        lambda line: line.replace(b'"instance": "', b'"instance": "\x81'),
        lambda line: line.replace(b'"set": 1', b'"set": 7'),
        lambda line: line.replace(b'"graph": 1', b'"graph": 7'),
        lambda line: re.sub(rb'"seed": \d', b'"seed": 7', line),
        lambda line: line.replace(b'"contestant": "', b'"contestant": "x'),
        lambda line: b"[]",
    ],
)
def test_one_damaged_line_leaves_the_other_runs(damage):
    lines, whole = RELEASED.split(b"\n"), parse_results(RELEASED).records
    lines[3] = damage(lines[3])
    results = parse_results(b"\n".join(lines))
    assert results.records == whole[:2] + whole[3:]
    assert b"Line 4 of the results is damaged" in study_report(Analysis(results))


def test_the_command_makes_a_damaged_run_again_and_keeps_the_old_file(tmp_path, capsys):
    whole = (SAMPLES / "resumable-v2.jsonl").read_bytes()
    lines = whole.split(b"\n")
    (tmp_path / "out").write_bytes(damaged := b"\n".join([*lines[:2], b"{", *lines[3:]]))
    flags = ["--workers", "1", "-o", "out"]
    assert main(["experiment", str(SAMPLES / "resumable-v2.toml"), *flags]) == 0
    assert naming("Line 3 ", "damaged").search(capsys.readouterr().err)
    assert (tmp_path / "out.damaged-1").read_bytes() == damaged
    after = parse_results((tmp_path / "out").read_bytes())
    assert (len(after.records), after.damaged_lines) == (8, [])
    assert after.records[-1].chosen == parse_results(whole).records[1].chosen


@pytest.mark.parametrize("wrong", [{"defaults": []}, {"needs": {"a": ["b", "c"]}}, {"more": 1}])
def test_a_damaged_description_of_an_algorithm_is_refused(wrong):
    header = json.loads(parse_results(RELEASED).to_bytes().splitlines()[0])
    header["algorithms"]["bvns"] |= wrong
    with pytest.raises(InputError, match=naming("Line 1 ", "damaged", "algorithms")):
        parse_results(json.dumps(header).encode())


def test_the_report_lists_only_parameters_that_had_an_effect():
    rivals = [
        Contestant("usual", "svns"),
        Contestant("still", "svns", {"shake": "none", "acceptance": "better"}),
    ]
    results = made_up(rivals, [[1, 2]])
    resolved = ALGORITHMS["svns"].checked
    results.records = [replace(run, parameters=resolved(run.parameters)) for run in results.records]
    report = study_report(Analysis(parse_results(results.to_bytes()))).decode()
    cells = re.findall(r">(shake = [^<]*)</td>", report)
    assert [re.findall(r"(\w+) =", cell) for cell in cells] == [
        ["shake", "descent", "acceptance", "change", "weight", "strategy"],
        ["shake", "descent", "acceptance"],
    ]
