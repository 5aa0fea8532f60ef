import os

import pytest

from klsf_core.jobs.cores import app_worker_count, usable_cores

V1 = {"cpu/cpu.cfs_period_us": "100000\n"}


@pytest.fixture(autouse=True)
def _sixteen_cores(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(16))


@pytest.mark.parametrize(
    ("files", "cores"),
    [
        ({}, 16),
        ({"cpu.max": "max 100000\n"}, 16),
        ({"cpu.max": "150000 100000\n"}, 2),
        ({"cpu.max": "20000 100000\n"}, 1),
        ({"cpu.max": "6400000 100000\n"}, 16),
        ({"a/cpu.max": "300000 100000\n", "a/b/cpu.max": "max 100000\n"}, 3),
        (V1 | {"cpu/cpu.cfs_quota_us": "400000\n"}, 4),
        (V1 | {"cpu/cpu.cfs_quota_us": "-1\n"}, 16),
    ],
)
def test_a_containers_quota_limits_the_cores(files, cores, tmp_path):
    contents = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in (contents | {"proc/self/cgroup": "0::/a/b\n"}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert usable_cores(tmp_path) == cores


@pytest.mark.parametrize("cap", ["1", "999", "many"])
def test_the_flag_only_ever_lowers_the_count(cap, monkeypatch):
    monkeypatch.setenv("KLSF_WORKERS", cap)
    assert app_worker_count() == (1 if cap == "1" else usable_cores())
