"""An edit to a plug-in reaches the next job, but not a study that has begun."""

import os
from contextlib import closing
from threading import Event

import pytest

from klsf_core import example
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.jobs import plugin_reloading
from klsf_core.jobs.live_run import LiveRun
from klsf_core.jobs.plugin_reloading import PluginReloader
from klsf_core.jobs.pool import Pool
from klsf_core.runs.settings import Settings
from klsf_core.studies.executors import run_on_pool
from klsf_core.studies.spec import spec_from_toml
from klsf_core.studies.study import Study

PLUGIN = """from klsf_core import algorithm
import beside

@algorithm
def mine(moves, first=0):
    yield [first, beside.second()]
"""
SPEC = b"""seeds = [1, 2]
stop = {max_iterations = 1}
instances = [{file = "city", k = 5}]
contestants = [{algorithm = "mine", parameters = {first = 1}}]"""


@pytest.mark.slow
@pytest.mark.usefixtures("registry")
def test_edits_and_mistakes_reach_the_next_run_but_not_a_study(tmp_path, monkeypatch):
    def save(name, text):
        (tmp_path / name).write_text(text)
        os.utime(tmp_path / name, (1, 1))  # the file's time must not matter
        return reloader.refresh()

    def run(name):
        handle = pool.submit(LiveRun(example(), 5, Settings(name)))
        assert handle.wait(120)
        return handle.error or handle.report.best.labels

    with closing(Pool(1)) as pool:
        reloader = PluginReloader(pool, [tmp_path / "mine.py"])
        assert "No module named 'beside' (line 2)" in save("mine.py", PLUGIN)[0]
        assert save("beside.py", "def second():\n    return 2") == []
        assert run("mine") == (0, 2)
        study = Study(spec_from_toml(SPEC), {"city": [example()]})

        assert save("beside.py", "def second():\n    return 3") == []
        assert run("mine") == (0, 3)
        assert "(line 2 of beside.py)" in save("beside.py", "def second():\n    return )")[0]
        assert run("mine") == (0, 3)
        save("beside.py", "def second():\n    return 1 / 0")
        assert "division by zero (line 2 of beside.py)" in run("mine")

        save("beside.py", "def second():\n    return 4")
        assert save("mine.py", PLUGIN.replace("mine", "multistart").replace("first", "a")) == []
        assert "mine" not in ALGORITHMS
        assert run("multistart") == (0, 4)

        with monkeypatch.context() as patch:
            patch.setattr(plugin_reloading, "PATIENCE_SECONDS", 0.1)
            assert (
                "still loading" in save("mine.py", "import threading\nthreading.Event().wait()")[0]
            )
        # This ends the worker that hangs, so the study gets a new one.
        assert save("mine.py", PLUGIN.replace("mine", "other")) == []
        assert not ALGORITHMS["multistart"].is_plugin
        (tmp_path / "beside.py").unlink()
        records = run_on_pool(pool, study.pending(), Event())
        assert [each.chosen for each in records] == [list(example().labels[1:3])] * 2
