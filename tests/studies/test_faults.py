"""A study loses nothing and hides nothing, whatever goes wrong around it."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from threading import Event

import distributed
import psutil
import pytest

from klsf_core import InputError, example, load_plugin
from klsf_core.cli import main
from klsf_core.errors import Unfinished
from klsf_core.jobs.pool import Pool
from klsf_core.store import folders
from klsf_core.store.background_study import BackgroundStudy
from klsf_core.store.study_store import load_study
from klsf_core.studies import cluster
from klsf_core.studies.executors import run_on_pool
from klsf_core.studies.results_file import lock_of, parse_results
from klsf_core.studies.spec import spec_from_toml
from klsf_core.studies.study import Study
from tests.support import ROOT, eventually, naming

pytestmark = pytest.mark.slow

SPEC = """
seeds = [1, 2]
stop = {max_iterations = 5}
instances = [{n = 40, labels = 30, density = 0.1, k = 4, count = 1}]
contestants = [{algorithm = "mine"}, {algorithm = "bvns"}]
"""
BUILT_IN = SPEC.replace('"mine"', '"grasp"')
# It misbehaves while a file called "ill" lies beside it.
PLUGIN = """
import os, pathlib, threading
from klsf_core import algorithm

@algorithm
def mine(moves):
    while True:
        if pathlib.Path(__file__).with_name("ill").exists():
            {}
        yield moves.random_set()
"""
KLSF = [sys.executable, "-m", "klsf_core", "experiment"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch, registry):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("KLSF_PLUGINS", "")
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.setattr(sys, "path", [*sys.path])
    (tmp_path / "study.toml").write_text(SPEC)
    (tmp_path / "mine.py").write_text(PLUGIN.format("pass"))
    return tmp_path


def experiment(*flags):
    return main(["experiment", "study.toml", "--plugin", "mine.py", *flags])


def saved(folder):
    return parse_results((folder / "study.results.jsonl").read_bytes()).records


def misbehave(folder, line):
    (folder / "mine.py").write_text(PLUGIN.format(line))
    (folder / "ill").touch()


def test_the_runs_of_a_dead_worker_stay_pending(folder, capsys):
    (folder / "study.toml").write_text(SPEC.replace("[1, 2]", "[1]"))
    misbehave(folder, "os.kill(os.getpid(), 9)")
    assert experiment() == 1
    assert naming("lost 1 run", "of mine", "plug-in mine", "crashed").search(
        capsys.readouterr().err
    )
    assert [each.contestant for each in saved(folder)] == ["bvns"]
    (folder / "ill").unlink()
    assert experiment() == 0
    assert [each.error for each in saved(folder)] == [None, None]


def test_a_plugin_that_stops_yielding_fails_by_name_and_can_be_retried(folder):
    misbehave(folder, "threading.Event().wait()")
    assert experiment("--workers", "1", "--stall-limit", "1") == 0
    hang = naming("plug-in mine", "yielded nothing", " 1 s")
    errors = {
        (each.contestant, each.error and bool(hang.search(each.error))) for each in saved(folder)
    }
    assert errors == {("bvns", None), ("mine", True)}
    (folder / "ill").unlink()
    assert experiment("--retry-failed") == 0
    assert [each.error for each in saved(folder)] == [None] * 4


@pytest.mark.skipif(sys.platform == "win32", reason="Windows can't fork")
def test_a_study_does_not_wait_for_the_child_of_a_plugin_that_hangs(folder):
    # The child keeps the worker's pipe open until the test lets it go.
    os.mkfifo(folder / "gate")
    gate = os.open(folder / "gate", os.O_RDWR)
    (folder / "study.toml").write_text(SPEC.replace("[1, 2]", "[1]"))
    misbehave(folder, "gate = open('gate'); os.fork(); gate.read(); os._exit(0)")
    with ThreadPoolExecutor() as thread, closing(Pool(1)) as pool:
        try:
            load_plugin(folder / "mine.py")
            study = Study(spec_from_toml((folder / "study.toml").read_bytes()), {})
            records = thread.submit(list, run_on_pool(pool, study.pending(False, 0.5), Event()))
            errors = {each.contestant: each.error for each in records.result(120)}
        finally:
            os.close(gate)
    assert errors["bvns"] is None
    assert "0.5 s" in errors["mine"]


@pytest.mark.parametrize("edited", ["mine.py", "klsf_test_helper.py"])
def test_an_edited_plugin_does_not_inherit_old_results(folder, edited, capsys):
    (folder / "klsf_test_helper.py").write_text("")
    (folder / "mine.py").write_text(PLUGIN.format("import klsf_test_helper"))
    assert experiment() == 0
    with open(folder / edited, "a") as file:
        file.write("faster = True\n")
    assert experiment() == 2
    assert "The plug-in mine has changed" in capsys.readouterr().err
    assert len(saved(folder)) == 4


@pytest.mark.parametrize(
    "flags",
    [
        "-o x --csv x",
        "-o x --latex ./x",
        "--csv x --latex x",
        "--csv study.toml",
        "-o mine.py",
        "--csv old",
    ],
)
def test_no_output_overwrites_another_file_of_a_study(folder, flags, capsys):
    (folder / "old").write_text('{"format": "klsf-study"}')
    before = {path: path.read_bytes() for path in folder.iterdir()}
    assert experiment(*flags.split()) == 2
    assert "would overwrite" in capsys.readouterr().err
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


def test_one_command_at_a_time_writes_a_results_file(folder, capsys):
    (folder / "study.toml").write_text(BUILT_IN.replace("max_iterations = 5", "time_limit = 600"))
    with subprocess.Popen(
        [*KLSF, "study.toml", "--workers", "1"], stderr=subprocess.DEVNULL
    ) as first:
        try:
            eventually((folder / "study.results.jsonl").exists)
            assert experiment() == 2
        finally:
            first.kill()
    assert "Another study is writing" in capsys.readouterr().err
    with lock_of(folder / "study.results.jsonl"):  # the kill freed it
        pass


def test_a_full_disk_keeps_the_runs_so_far(folder):
    resource = pytest.importorskip("resource")
    (folder / "study.toml").write_text(BUILT_IN)
    full = subprocess.run(
        [*KLSF, "study.toml", "--workers", "1"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1500, 1500)),
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
        capture_output=True,
        text=True,
    )
    assert full.returncode == 1
    assert "Can't save to study.results.jsonl" in full.stderr
    assert "Traceback" not in full.stderr
    assert 0 < len(saved(folder)) < 4
    assert experiment("--workers", "1") == 0
    assert len(saved(folder)) == 4


def local_cluster(workers):
    return distributed.LocalCluster(
        host="127.0.0.1", n_workers=workers, threads_per_worker=1, dashboard_address="127.0.0.1:0"
    )


def test_on_dask_a_missing_or_crashing_plugin_leaves_its_runs_pending(folder, monkeypatch, capsys):
    (folder / "study.toml").write_text(SPEC.replace("[1, 2]", "[1]"))
    misbehave(folder, "open('tries', 'ab', 0).write(b'x'); os._exit(1)")
    with local_cluster(1) as local:
        assert experiment("--scheduler", local.scheduler_address) == 1
    assert naming("worker lacks", "algorithm mine").search(capsys.readouterr().err)
    assert [each.contestant for each in saved(folder)] == ["bvns"]
    monkeypatch.setenv("KLSF_PLUGINS", str(folder / "mine.py"))
    with local_cluster(1) as local:
        assert experiment("--scheduler", local.scheduler_address) == 1
        assert (folder / "tries").read_text() == "xx"
        (folder / "ill").unlink()
        assert experiment("--scheduler", local.scheduler_address) == 0
    assert [each.error for each in saved(folder)] == [None] * 2


def test_a_cluster_with_no_workers_says_so(monkeypatch, capsys):
    monkeypatch.setattr(cluster, "WORKER_PATIENCE_SECONDS", 1)
    with local_cluster(0) as local:
        assert experiment("--scheduler", local.scheduler_address) == 1
    assert naming("no workers", " 1 s").search(capsys.readouterr().err)


def test_a_killed_scheduler_is_named(monkeypatch):
    monkeypatch.setattr(cluster, "PATIENCE_SECONDS", 3)
    program = (
        "import distributed; c = distributed.LocalCluster(host='127.0.0.1', n_workers=0, "
        "dashboard_address='127.0.0.1:0'); print(c.scheduler_address, flush=True); input()"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", program], **pipes) as scheduler:

        def tasks():
            pending = Study(spec_from_toml(BUILT_IN.encode()), {}).pending()
            yield next(pending)
            psutil.Process(scheduler.pid).kill()
            yield from pending

        with pytest.raises(Unfinished, match=r"scheduler at .* was lost"):
            list(cluster.run_on_dask(scheduler.stdout.readline().strip(), tasks(), Event()))


def saved_study(pool):
    spec = spec_from_toml(
        BUILT_IN.replace("count = 1}", 'count = 1}, {file = "a", k = 4}').encode()
    )
    running = BackgroundStudy(Study(spec, {"a": [example()]}))
    running.start(pool)
    eventually(lambda: not running.running)
    return running


def test_a_page_study_comes_back_with_its_uploads_by_its_name_alone(pool):
    first = saved_study(pool)
    again = load_study(first.name)
    assert (again.results.records, again.files) == (first.study.results.records, {"a": [example()]})
    for name in (folders.new_name(), f"x/../{first.name}", ""):
        with pytest.raises(InputError, match="not saved"):
            load_study(name)


def test_the_oldest_study_makes_room(pool, folder, monkeypatch):
    monkeypatch.setenv("KLSF_STUDIES", str(folder / "store"))
    old, new = saved_study(pool), saved_study(pool)
    used = sum(path.stat().st_size for path in (folder / "store").rglob("*"))
    monkeypatch.setattr(folders, "MAX_BYTES", used - 1)
    folders.make_room()
    assert [folders.results_path(each.name).exists() for each in (old, new)] == [False, True]


def test_a_study_that_cannot_be_saved_runs_and_says_so(pool, folder, monkeypatch):
    monkeypatch.setenv("KLSF_STUDIES", str(folder / "mine.py"))
    unsaved = saved_study(pool)
    assert (unsaved.done, "can't be saved" in unsaved.error) == (8, True)
