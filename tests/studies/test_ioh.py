import io
import json
import re
import shutil
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest

from klsf_core import generate, solve
from klsf_core.cli import main
from klsf_core.comparison.contestants import Contestant
from klsf_core.errors import InputError
from klsf_core.studies import ioh
from klsf_core.studies.results_file import parse_results
from klsf_core.version import VERSION
from tests.studies.made_up import made_up
from tests.support import HOSTILE_NAMES, naming

SAMPLES = Path(__file__).parents[1] / "samples"
RELEASED = (SAMPLES / "resumable-v2.jsonl").read_bytes()


@pytest.fixture
def experiment(tmp_path, monkeypatch):
    """Returns a function that resumes a version 2 study, of which three runs are saved."""
    monkeypatch.chdir(tmp_path)
    shutil.copy(SAMPLES / "resumable-v2.toml", "study.toml")
    Path("study.results.jsonl").write_bytes(b"".join(RELEASED.splitlines(keepends=True)[:4]))
    return lambda *flags: main(["experiment", "study.toml", "--workers", "1", *flags])


def saved():
    return parse_results(Path("study.results.jsonl").read_bytes())


def test_version_2_resumes_with_the_same_runs_and_says_what_is_missing(experiment, capsys):
    assert experiment("--ioh", "ioh") == 0
    assert naming(" 3 runs", "older version", "last improvement").search(capsys.readouterr().err)
    before, after = parse_results(RELEASED).records, saved().records
    assert {each.key: (each.chosen, each.evaluations) for each in after} == {
        each.key: (each.chosen, each.evaluations) for each in before
    }
    assert [each.improvements is None for each in after] == [True] * 3 + [False] * 5


def test_runs_with_improvements_are_saved_as_the_newest_version():
    header = parse_results(RELEASED).to_bytes().splitlines()[0]
    assert json.loads(header)["version"] == 6


@pytest.mark.slow
def test_iohinspector_reads_every_run(experiment):
    from iohinspector import DataManager

    assert experiment("--ioh", "ioh") == 0
    manager = DataManager()
    manager.add_folder("ioh")
    rows = manager.load(monotonic=False, include_meta_data=True).sort("evaluations").to_dicts()
    assert manager.n_runs == 8
    for run in saved().records:
        own = [
            row
            for row in rows
            if (row["function_id"], row["algorithm_name"], row["run_id"]) == run.key[1:]
        ]
        curve = [(row["evaluations"], row["raw_y"]) for row in own]
        assert (curve[0][0], curve[-1]) == (1, (run.evaluations, run.components))
        assert (own[0]["dimension"], own[0]["best_y"]) == (90, run.components)
        if run.improvements is None:
            assert curve[:2] == [(1, 80), (run.evaluations_to_best, run.components)]
            continue
        graph = generate(80, 90, 0.1, seed=run.graph)
        repeat = solve(graph, 9, algorithm=run.algorithm, seed=run.seed, max_iterations=30)
        for point in repeat.trace:
            assert min(y for x, y in curve if x <= max(point.evaluations, 1)) == point.best


def test_runs_without_counts_and_failed_runs_are_left_out_and_named():
    results = parse_results((SAMPLES / "resumable-v1.jsonl").read_bytes())
    results.records[0] = replace(results.records[0], error="broken")
    (about,) = ioh.ioh_files(results).values()
    assert b"leave out 1 failed run" in about
    assert b"leave out 23 runs" in about


def test_any_name_gives_safe_files_and_a_new_export_replaces_the_old(tmp_path):
    names = [*HOSTILE_NAMES, "../../up", "CON", "con", "α", "x.dat" * 99]
    results = made_up([Contestant(name, "bvns") for name in names], [[3] * len(names)])
    archive = zipfile.ZipFile(io.BytesIO(ioh.ioh_zip(results)))
    paths = archive.namelist()
    assert len({path.lower() for path in paths}) == 1 + 2 * len(names)
    assert all(re.fullmatch(r"[\w/-]{,120}\.(json|dat|md)", path, re.ASCII) for path in paths)
    described = [json.loads(archive.read(path)) for path in paths if path.endswith(".json")]
    assert {each["algorithm"]["name"] for each in described} == set(names)
    ioh.save_ioh(results, tmp_path)
    ioh.save_ioh(made_up([Contestant("other", "bvns")], [[3]]), tmp_path)
    assert len(list(tmp_path.rglob("*.json"))) == 1
    (tmp_path / "mine.txt").touch()
    with pytest.raises(InputError, match=r"holds mine\.txt"):
        ioh.save_ioh(results, tmp_path)


def test_the_version_is_that_of_the_format():
    files = ioh.ioh_files(made_up([Contestant("a", "bvns")], [[3]]))
    (described,) = (json.loads(data) for path, data in files.items() if path.endswith(".json"))
    assert (described["version"], described["exported_by"]) == ("0.3.18", f"klsf {VERSION}")


def test_iohanalyzer_takes_no_other_file_for_an_index_of_runs():
    names = ["uninformed", "from csv", "a.txt", "json"]
    files = ioh.ioh_files(made_up([Contestant(name, "bvns") for name in names], [[3] * 4]))
    taken = [Path(path).suffix for path in files if re.search("info|csv|txt|json", path)]
    assert taken == [".json"] * 4


def test_an_export_with_a_txt_note_is_replaced(tmp_path):
    results = made_up([Contestant("a", "bvns")], [[3]])
    ioh.save_ioh(results, tmp_path)
    (tmp_path / "about-this-klsf-export.md").rename(tmp_path / "about-this-klsf-export.txt")
    ioh.save_ioh(results, tmp_path)
    assert {path.name for path in tmp_path.iterdir()} == {"1_a", "about-this-klsf-export.md"}


@pytest.mark.parametrize(
    "flags",
    [
        "--ioh .",
        "--ioh study.results.jsonl",
        "--ioh new --output new/runs.jsonl",
        "--ioh new --report new",
        "--report study.toml",
        "--report study.results.jsonl",
        "--report same --csv same",
    ],
)
def test_no_export_overwrites_a_file_of_the_study(experiment, tmp_path, capsys, flags):
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    assert experiment(*flags.split()) == 2
    assert re.search("would overwrite|needs? a folder", capsys.readouterr().err)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_damaged_improvements_are_left_out():
    results = parse_results(RELEASED)
    results.records[0] = replace(results.records[0], improvements=[[1, "many"]])
    assert parse_results(results.to_bytes()).damaged_lines == [2]
