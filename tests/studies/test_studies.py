import subprocess
import sys
from dataclasses import replace
from itertools import islice
from threading import Event

import distributed
import psutil
import pytest

from klsf_core import InputError, example, generate, write_instance
from klsf_core.cli import main
from klsf_core.errors import Unfinished
from klsf_core.store.background_study import BackgroundStudy
from klsf_core.studies import executors
from klsf_core.studies.cluster import run_on_dask
from klsf_core.studies.presets import preset_spec
from klsf_core.studies.results_file import parse_results
from klsf_core.studies.spec import spec_from_toml, spec_to_toml
from klsf_core.studies.study import Study
from tests.studies.faulty_tasks import Faulty
from tests.support import ROOT, SAMPLES, eventually, naming

SPEC = """
seeds = [1, 2]
stop = {max_iterations = 60}
instances = [{n = 60, labels = 50, density = 0.1, k = 5, count = 3}, {file = "city.json", k = 4}]
contestants = [
    {algorithm = "bvns", name = "Small q", parameters = {strategy = "fixed", alpha = 2}},
    {algorithm = "tabu"},
    {algorithm = "exact"},
]
"""
ENDLESS = SPEC.replace("max_iterations = 60", "time_limit = 3600")
# The command, made to wait for ever after its fifth run, so that it can't end before it is killed.
HELD_AFTER_FIVE_RUNS = """
import sys, threading
from klsf_core.cli import main
from klsf_core.studies.results_file import Results

def add_and_hold(results, record, add=Results.add):
    add(results, record)
    if len(results.records) == 5:
        threading.Event().wait()

Results.add = add_and_hold
main(sys.argv[1:])
"""


def study(text=SPEC):
    return Study(spec_from_toml(text.encode()), {"city.json": [example()]})


def outcomes(records):
    return {each.key: replace(each, seconds=0, seconds_to_best=0) for each in records}


@pytest.fixture
def spec_file(tmp_path):
    write_instance(example(), tmp_path / "city.json")
    (tmp_path / "study.toml").write_text(SPEC)
    return tmp_path / "study.toml"


@pytest.fixture(scope="module")
def cluster():
    options = {"n_workers": 2, "threads_per_worker": 1, "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(host="127.0.0.1", **options) as local:
        yield local


def saved(spec_file):
    return parse_results(spec_file.with_suffix(".results.jsonl").read_bytes())


@pytest.mark.slow
def test_one_process_two_processes_and_dask_agree(spec_file, cluster):
    results = []
    for where in (
        ["--workers", "1"],
        ["--workers", "2"],
        ["--scheduler", cluster.scheduler_address],
    ):
        assert main(["experiment", str(spec_file), *where]) == 0
        results.append(outcomes(saved(spec_file).records))
        spec_file.with_suffix(".results.jsonl").unlink()
    assert len(results[0]) == 24
    assert not any(record.error for record in results[0].values())
    assert results[0] == results[1] == results[2]


def test_stopping_frees_the_cluster(cluster):
    stopping = Event()
    exact_first = sorted(study(ENDLESS).pending(), key=lambda task: task.key.contestant != "exact")
    for _ in run_on_dask(cluster.scheduler_address, iter(exact_first[7:]), stopping):
        stopping.set()
    with distributed.Client(cluster) as client:
        eventually(
            lambda: (
                not any(client.run(lambda dask_worker: len(dask_worker.active_threads)).values())
            )
        )


def with_fault(cluster, fault, tries):
    """Runs a faulty task and then a sound one."""
    first, second = islice(study().pending(), 2)
    tasks = iter([Faulty(first, fault, tries), second])
    return run_on_dask(cluster.scheduler_address, tasks, Event())


@pytest.mark.slow
def test_on_dask_a_run_that_raises_fails_after_one_try(cluster, tmp_path):
    errors = {each.error for each in with_fault(cluster, "raises", tmp_path / "tries")}
    assert (errors, (tmp_path / "tries").read_text()) == ({"oops", None}, "x")


@pytest.mark.slow
def test_on_dask_a_run_has_the_workers_version(cluster, tmp_path):
    records = with_fault(cluster, "has_another_version", tmp_path / "tries")
    assert sorted(each.klsf == "9.9+worker" for each in records) == [False, True]


@pytest.mark.slow
def test_a_dask_worker_with_another_graph_is_named_and_its_run_refused(cluster, tmp_path):
    graphs = set()
    with pytest.raises(
        Unfinished, match=naming("worker tcp://", "different graphs", "graph 1 of set 1")
    ):
        graphs.update(
            each.fingerprint
            for each in with_fault(cluster, "generates_another_graph", tmp_path / "tries")
        )
    assert graphs <= {generate(60, 50, 0.1, 1).fingerprint}


@pytest.mark.slow
def test_a_dask_worker_that_cannot_read_a_run_says_so_and_lives(cluster, tmp_path):
    workers = set(cluster.scheduler.workers)
    with pytest.raises(Unfinished, match=naming("another version", "klsf")):
        list(with_fault(cluster, "is_too_new", tmp_path / "tries"))
    assert set(cluster.scheduler.workers) == workers


@pytest.mark.slow
@pytest.mark.parametrize(("fault", "cause"), [("lacks_memory", "Memory"), ("dies", "worker died")])
def test_on_dask_a_lost_run_gets_two_tries_and_the_rest_go_on(cluster, tmp_path, fault, cause):
    records = with_fault(cluster, fault, tmp_path / "tries")
    assert next(records).error is None
    with pytest.raises(Unfinished, match=f"lost 1 run.*{cause}"):
        next(records)
    assert (tmp_path / "tries").read_text() == "xx"


@pytest.mark.slow
def test_a_killed_study_resumes_without_repeating_or_losing_a_run(spec_file):
    text = SPEC.replace("count = 3", "count = 8")
    spec_file.write_text(text)
    output = spec_file.with_suffix(".results.jsonl")
    command = [
        sys.executable,
        "-c",
        HELD_AFTER_FIVE_RUNS,
        "experiment",
        spec_file,
        "--workers",
        "2",
    ]
    with subprocess.Popen(command, cwd=ROOT, stderr=subprocess.DEVNULL) as run:
        try:
            eventually(lambda: output.exists() and output.read_bytes().count(b"\n") == 1 + 5)
            workers = psutil.Process(run.pid).children()
        finally:
            run.kill()
    assert workers
    eventually(lambda: not any(each.is_running() and each.status() != "zombie" for each in workers))
    before = saved(spec_file).records
    assert len(before) == 5
    output.write_bytes(output.read_bytes() + b'{"set": 1, "gra')

    assert main(["experiment", str(spec_file), "--workers", "1"]) == 0
    after = saved(spec_file).records
    assert after[: len(before)] == before
    assert output.read_bytes().count(b"\n") == 1 + 54
    assert outcomes(after) == outcomes(executors.run_here(study(text).pending(), Event()))


def test_a_changed_spec_or_file_is_noticed_and_nothing_is_lost(spec_file, capsys):
    arguments = ["experiment", str(spec_file), "--workers", "1"]
    main(arguments)
    spec_file.write_text(SPEC.replace("[1, 2]", "[1, 3]"))
    assert main(arguments) == 2
    assert "started: seeds" in capsys.readouterr().err
    spec_file.write_text(SPEC)
    write_instance(example("trap"), spec_file.with_name("city.json"))
    assert main(arguments) == 2
    assert naming("graphs of city.json", "edited").search(capsys.readouterr().err)
    assert len(saved(spec_file).records) == 24


@pytest.mark.slow
def test_a_failing_run_is_recorded_and_the_rest_go_on(spec_file, registry, monkeypatch, capsys):
    monkeypatch.setenv("KLSF_PLUGINS", "")
    spec_file.write_text(SPEC.replace('"exact"', '"crashes"'))
    assert main(["experiment", str(spec_file), "--plugin", str(SAMPLES / "faulty_plugins.py")]) == 0
    failed = [record for record in saved(spec_file).records if record.error]
    assert (len(failed), len(saved(spec_file).records)) == (8, 24)
    output = capsys.readouterr()
    assert "8 runs failed" in output.err
    assert "Small q" in output.out


def test_stopping_leaves_no_worker_busy(pool):
    running = BackgroundStudy(study(ENDLESS))
    running.start(pool)
    eventually(lambda: pool.job_count == 2)
    running.stop()
    eventually(lambda: not running.running and pool.job_count == 0)
    assert {each.stop_reason for each in running.study.results.records} <= {"proved", "floor"}


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("seeds", "sedes", "'sedes' is unknown"),
        ("[1, 2]", "[1, 1]", "only once"),
        ("[1, 2]", "3", "must be a list"),
        (", k = 4", "", "instances 2, k is missing"),
        ("density = 0.1", "density = 3", "instances 1: The density"),
        ('"tabu"', '"taboo"', "Unknown algorithm"),
        ("alpha = 2", "alpha = 0", "alpha"),
        ("max_iterations = 60", "", "needs a time_limit"),
        ("k = 4", "k = 4, count = 2", "it has 1"),
        ("seeds = [1, 2]", "version = 9", "version 9"),
    ],
)
def test_bad_specs(old, new, cause):
    with pytest.raises(InputError, match=cause):
        study(SPEC.replace(old, new))


@pytest.mark.parametrize(("name", "sets", "contestants"), [("methods", 20, 5), ("q_max", 8, 15)])
def test_presets_follow_the_paper(name, sets, contestants):
    full = preset_spec(name, full_budget=True, lower_k=False, files={})
    assert spec_from_toml(spec_to_toml(full).encode()) == full
    assert Study(full, {}).run_count == sets * 10 * contestants
    limits = {
        (task.source.n > 200, task.settings.algorithm == "exact", task.settings.stop.time_limit)
        for task in Study(full, {}).pending()
    }
    assert limits <= {
        (False, False, 60),
        (True, False, 600),
        (False, True, 10_800),
        (True, True, 10_800),
    }
    files = {"given.txt": [generate(100, 25, 0.1)]}
    short = Study(preset_spec(name, full_budget=False, lower_k=True, files=files), files)
    first = next(short.pending())
    assert (first.source, first.k) == (files["given.txt"][0], 2)
    assert short.most_seconds() / 2 <= 60


def test_version_1_results_still_open():
    results = parse_results((SAMPLES / "study-v1.jsonl").read_bytes())
    assert [(each.contestant, each.components) for each in results.records] == [
        ("mvca", 3),
        ("exact", 1),
    ]
    assert (
        results.records[0].fingerprint
        == results.fingerprints["trap.json"][0]
        == example("trap").fingerprint
    )


def test_a_released_study_resumes_with_the_same_runs_and_its_counts_missing(tmp_path, capsys):
    released = (SAMPLES / "resumable-v1.jsonl").read_bytes()
    output, table = tmp_path / "results.jsonl", tmp_path / "runs.csv"
    output.write_bytes(b"".join(released.splitlines(keepends=True)[:4]))
    arguments = [SAMPLES / "resumable-v1.toml", "--workers", "1", "-o", output, "--csv", table]
    assert main(["experiment", *map(str, arguments)]) == 0
    before, after = (parse_results(each).records for each in (released, output.read_bytes()))
    assert sorted((each.key, each.chosen, each.iterations) for each in after) == sorted(
        (each.key, each.chosen, each.iterations) for each in before
    )
    assert [each.evaluations is None for each in after] == [True] * 3 + [False] * 21
    assert naming("Evaluations", "missing", " 1 instance").search(capsys.readouterr().out)
    assert table.read_text("utf-8-sig").splitlines()[1].endswith(",,,,0.1")


def test_no_two_sets_of_a_preset_share_a_seed():
    tasks = Study(preset_spec("methods", full_budget=True, lower_k=False, files={}), {}).pending()
    assert len({task.source.seed for task in tasks}) == 200
