"""Each run says what made it. Other graphs are refused, and other versions are noted."""

import json
import shutil
from dataclasses import replace
from itertools import islice
from pathlib import Path
from threading import Event

import pytest

from klsf_core import InputError, example, generate
from klsf_core.cli import main
from klsf_core.formats.instance_json import write_json
from klsf_core.reports.study_report import study_report
from klsf_core.store import folders
from klsf_core.store.study_store import load_study, save_study
from klsf_core.studies import task
from klsf_core.studies.analysis import Analysis
from klsf_core.studies.executors import run_here
from klsf_core.studies.hand_ins.class_study import with_references
from klsf_core.studies.mixed_runs import mix_notes
from klsf_core.studies.results_file import parse_results
from klsf_core.studies.resuming import SavedStudy, resumed
from klsf_core.studies.spec import spec_from_toml
from klsf_core.studies.study import Study
from klsf_core.version import VERSION, solver_version
from pages.parts.experiments.next_step import next_step
from tests.support import ROOT, SAMPLES, naming

SPEC = (SAMPLES / "resumable-v5.toml").read_bytes()  # two graphs, with two runs on each


def first_lines(sample, count):
    return b"".join((SAMPLES / sample).read_bytes().splitlines(keepends=True)[:count])


def resume(name, output, *flags):
    spec = SAMPLES / f"{name}.toml"
    return main(["experiment", str(spec), "--workers", "1", "-o", str(output), *map(str, flags)])


def run(study, count=None):
    for record in run_here(islice(study.pending(), count), Event()):
        study.results.add(record)
    return study.results


@pytest.fixture
def change_generator(monkeypatch):
    def change(seeds=(1, 2)):
        def other(recipe):
            seed = recipe.seed + 100 * (recipe.seed in seeds)
            return generate(recipe.n, recipe.labels, recipe.density, seed)

        monkeypatch.setattr(task, "_generated", other)
        monkeypatch.setattr(task, "_fingerprint", task._fingerprint.__wrapped__)

    return change


def test_the_version_follows_the_solvers_code_alone(tmp_path):
    package = tmp_path / "klsf_core"
    shutil.copytree(ROOT / "klsf_core", package, ignore=shutil.ignore_patterns("__pycache__"))

    def after(file, edit):
        (package / file).write_bytes(edit((package / file).read_bytes()))
        return solver_version.__wrapped__(package)

    before = solver_version.__wrapped__(package)
    assert before.startswith(f"{VERSION}+")
    assert after("cli/experiment.py", lambda code: code + b"x = 1\n") == before
    assert after("runs/search.py", lambda code: b"\r\n".join([*code.splitlines(), b""])) == before
    edited = ("algorithms/vns/parts/choice.py", "problem/generator.py", "studies/task.py")
    assert len({before, *(after(file, lambda code: code + b"x = 1\n") for file in edited)}) == 4


@pytest.mark.parametrize(
    ("sample", "said"),
    [
        ("resumable-v1", ""),
        ("resumable-v2", "0.2.0"),
        ("resumable-v3", "0.3.0"),
        ("study-v4", "0.3.0"),
        ("resumable-v5", "0.3.0"),
    ],
)
def test_old_runs_keep_the_version_that_their_file_gave(sample, said):
    old = parse_results((SAMPLES / f"{sample}.jsonl").read_bytes())
    assert [each.klsf for each in old.records] == [said] * old.planned_runs
    assert parse_results(old.to_bytes()).records == old.records
    assert mix_notes(old.records) == []


def test_a_file_whose_runs_name_their_version_has_format_6():
    header, line = map(json.loads, run(Study(spec_from_toml(SPEC), {}), 1).to_bytes().splitlines())
    assert (header["version"], line["klsf"]) == (6, solver_version())


@pytest.mark.parametrize(
    ("name", "old", "left"),
    [
        ("resumable-v1", "an unknown version of klsf", "21 runs"),
        ("resumable-v2", "klsf 0.2.0", "5 runs"),
        ("resumable-v5", "klsf 0.3.0", "1 run"),
    ],
)
def test_the_wording_of_a_mix_of_versions_in_the_command_and_the_report(
    tmp_path, capsys, name, old, left
):
    output, report = tmp_path / "out", tmp_path / "report.html"
    output.write_bytes(first_lines(f"{name}.jsonl", 4))
    note = f"mixes runs from {old} (3 runs) and klsf {solver_version()} ({left})."
    assert resume(name, output) == 0
    assert note in capsys.readouterr().err
    assert resume(name, output, "--report", report) == 0
    assert note in report.read_text("utf-8")


def test_one_version_is_named_with_no_warning():
    report = study_report(Analysis(run(Study(spec_from_toml(SPEC), {})))).decode()
    assert f"<dd>klsf {solver_version()}</dd>" in report
    assert "mixes runs" not in report


def test_the_report_of_a_class_notes_a_mix_of_versions():
    spec = spec_from_toml(SPEC.replace(b'"bvns"', b'"grasp"'))
    results = run(Study(with_references(spec), {}))
    results.hand_ins = {"grasp": ""}
    results.records[0] = replace(results.records[0], klsf="0.2.0")
    report = study_report(Analysis(results))
    assert b"Each hand-in against" in report
    assert b"mixes runs from klsf 0.2.0 (1 run) and" in report


def test_a_failed_run_says_what_made_it(monkeypatch):
    monkeypatch.setattr(task, "_warm_up", lambda *_: 1 / 0)
    (record,) = run(Study(spec_from_toml(SPEC), {}), 1).records
    assert (record.error, record.klsf) == ("division by zero", solver_version())
    assert record.fingerprint == generate(40, 30, 0.1, 1).fingerprint


@pytest.mark.parametrize(("done", "graph"), [(1, 1), (2, 1), (3, 2)])
def test_another_generated_graph_is_refused(tmp_path, capsys, change_generator, done, graph):
    output, data = tmp_path / "out", first_lines("resumable-v5.jsonl", 1 + done)
    output.write_bytes(data)
    change_generator([graph])
    cause = naming("saved runs", f"graph {graph} of set 1 ", "different graph")
    assert resume("resumable-v5", output) == 2
    assert cause.search(capsys.readouterr().err)
    assert output.read_bytes() == data
    step = next_step(SavedStudy(parse_results(data), {}))
    assert step.button == ""
    assert cause.search(step.note)


def test_a_finished_study_needs_no_graph(tmp_path, change_generator):
    output = Path(shutil.copy(SAMPLES / "resumable-v5.jsonl", tmp_path))
    change_generator()
    assert resume("resumable-v5", output) == 0


@pytest.mark.parametrize("is_resumed", [False, True])
def test_a_graph_that_changes_while_a_study_runs_is_not_saved(change_generator, is_resumed):
    study = Study(spec_from_toml(SPEC), {})
    run(study, 1)
    study = resumed(study) if is_resumed else study
    change_generator()
    with pytest.raises(InputError, match=naming("graph 1 of set 1 ", "different graph")):
        run(study)
    assert len(study.results.records) == 1


def test_the_app_refuses_an_edited_graph():
    spec = spec_from_toml(SPEC.replace(b"n = 40, labels = 30, density = 0.1", b'file = "city"'))
    study, name = Study(spec, {"city": [example(), example()]}), folders.new_name()
    save_study(name, study)
    with study.results.kept_in(path := folders.results_path(name)):
        run(study, 1)
    assert next_step(load_study(name)).button == "Resume"
    path.with_name("graph-0-0.json").write_bytes(write_json(example("trap")))
    saved = load_study(name)
    assert saved.results.edge_counts == {"city": [example().m] * 2}
    step = next_step(saved)
    assert step.button == ""
    assert naming("graphs of city ", "edited").search(step.note)


def test_an_old_file_that_mixes_graphs_opens_with_a_warning():
    old = parse_results((SAMPLES / "resumable-v5.jsonl").read_bytes())
    old.records[3] = replace(old.records[3], fingerprint="0" * 16)
    opened = parse_results(old.to_bytes())
    assert len(opened.records) == 4
    assert b"graph 2 of set 1 did not all get the same graph" in study_report(Analysis(opened))
