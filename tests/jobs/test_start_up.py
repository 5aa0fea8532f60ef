"""Workers start, or say why not, on any system."""

import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from types import SimpleNamespace
from unittest.mock import Mock

import psutil
import pytest

from klsf_core import InputError, example, load_plugin
from klsf_core.jobs import plugin_watch, process
from klsf_core.jobs.job import Call
from klsf_core.jobs.live_run import LiveRun
from klsf_core.jobs.pool import Pool
from klsf_core.kernels.cache import usable_folder
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule
from klsf_core.runs.warmup import compile_kernels
from klsf_core.teaching.recording import record
from tests.support import ROOT, SAMPLES, eventually, naming

pytestmark = pytest.mark.slow

ENDLESS = LiveRun(example(), 5, Settings(stop=StopRule(time_limit=600)))


def with_numba(source, folder, monkeypatch):
    (folder / "numba.py").write_text(source)
    monkeypatch.setenv("PYTHONPATH", str(folder))
    return closing(Pool(1))


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (
            "raise ImportError('DLL load failed')",
            naming("libraries", "ImportError: DLL load failed"),
        ),
        ("import os; os._exit(7)", naming("libraries", "status", 7)),
    ],
)
def test_a_worker_that_cannot_start_names_the_cause(source, cause, tmp_path, monkeypatch):
    with with_numba(source, tmp_path, monkeypatch) as pool, pytest.raises(InputError, match=cause):
        pool.submit(ENDLESS)


def test_a_worker_that_hangs_while_starting_is_ended(tmp_path, monkeypatch):
    monkeypatch.setitem(process.STAGE_SECONDS, "loading its libraries", 0.5)
    with (
        with_numba("import threading; threading.Event().wait()", tmp_path, monkeypatch) as pool,
        pytest.raises(InputError, match=naming("libraries", "no answer", "0.5 s")),
    ):
        pool.submit(ENDLESS)


def test_standard_input_is_no_pipe_by_the_time_libraries_load(tmp_path, monkeypatch):
    source = "import os, stat; raise OSError(f'pipe: {stat.S_ISFIFO(os.fstat(0).st_mode)}')"
    with (
        with_numba(source, tmp_path, monkeypatch) as pool,
        pytest.raises(InputError, match="False"),
    ):
        pool.wait_until_ready()


def test_a_plugin_that_asks_for_input_fails_alone(registry, monkeypatch):
    load_plugin(SAMPLES / "faulty_plugins.py")
    monkeypatch.setenv("KLSF_PLUGINS", str(SAMPLES / "faulty_plugins.py"))
    with closing(Pool(1)) as pool:
        other, asking = pool.submit(ENDLESS), pool.submit(LiveRun(example(), 5, Settings("asks")))
        assert asking.wait(60)
        assert "EOFError" in asking.error
        assert other.running


def test_workers_start_as_work_needs_them_and_at_low_priority():
    before = set(psutil.Process().children())
    with closing(Pool(16)) as pool:
        run = pool.submit(ENDLESS)
        eventually(lambda: run.report)
        (worker,) = set(psutil.Process().children()) - before
        assert worker.nice() != psutil.Process().nice()
        pool.submit(ENDLESS)
        assert len(set(psutil.Process().children()) - before) == 2


def test_on_windows_a_worker_is_created_below_normal_priority(monkeypatch):
    def refuse(*_, creationflags, **__):
        raise OSError(hex(creationflags))

    monkeypatch.setattr(process, "sys", SimpleNamespace(platform="win32", executable="python"))
    monkeypatch.setattr(subprocess, "Popen", refuse)
    with pytest.raises(InputError, match="could not start: 0x4000"):
        process.Process()


def test_damaged_files_in_the_kernel_cache_are_made_again(tmp_path):
    compile_kernels()
    copy = shutil.copytree(usable_folder(), tmp_path / usable_folder().name)
    damages = {
        "*comp_of_prefixes*.nbi": lambda data: data[: len(data) // 2],
        "*_mark_forest*.nbc": lambda data: data[:-9],
        "*exchange_at_random*.nbi": lambda data: b"",
        "*drop_and_refill*.nbc": lambda data: bytes(len(data)),
    }
    damaged = {}
    for pattern, damage in damages.items():
        for path in copy.rglob(pattern):  # every installed copy of klsf has a subfolder
            damaged[path] = damage(path.read_bytes())
            path.write_bytes(damaged[path])
    program = "import klsf_core as k; print(k.solve(k.example(), max_iterations=40).components)"
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    assert (
        int(subprocess.check_output([sys.executable, "-c", program], cwd=ROOT, env=environment))
        == 3
    )
    for pattern in damages:
        made_again = list(copy.rglob(pattern))
        assert made_again
        assert all(path.read_bytes() != damaged[path] for path in made_again)


def test_a_nearly_full_disk_is_not_used_as_a_cache(monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=1000))
    assert usable_folder() is None


def test_no_job_fails_while_its_worker_is_compiling(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(SAMPLES / "slow_compile"))
    monkeypatch.setenv("KLSF_TEST_GATE", str(tmp_path / "gate"))
    monkeypatch.setattr(plugin_watch, "GRACE_SECONDS", 0.1)
    with closing(Pool(1, eager=True)) as pool, ThreadPoolExecutor() as thread:
        # As on opening Run and then Learn: a proof starts, is stopped, and a recording follows.
        proof = pool.submit_unhurried(LiveRun(example(), 5, Settings("exact")))
        proof.stop()
        recording = pool.submit(Call(record, (example(), 5, Settings("tabu"), 1)))
        recording.wait = Mock(wraps=recording.wait)
        # If compiling counted as work, this limit would be used up by the first poll.
        waiting = thread.submit(recording.wait_for_work, 0.01)
        eventually(lambda: recording.wait.call_count > 3 or waiting.done())
        still_waiting = (proof.running, recording.running, not waiting.done())
        (tmp_path / "gate").touch()
        assert still_waiting == (True, True, True)
        assert recording.wait(120)
        assert proof.wait(120)
        assert (proof.error, recording.error) == (None, None)
