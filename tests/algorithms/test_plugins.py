from contextlib import closing

import pytest

from klsf_core import AlgorithmError, InputError, example, load_plugin, solve
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.jobs import plugin_watch
from klsf_core.jobs import pool as pools
from klsf_core.jobs.live_run import LiveRun
from klsf_core.paths import PLUGIN_VARIABLE
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule
from klsf_core.teaching.recording import record
from tests.oracle import comp
from tests.support import ROOT, SAMPLES, eventually

pytestmark = pytest.mark.usefixtures("registry")
FAULTY = SAMPLES / "faulty_plugins.py"


def test_the_documented_plugin_solves_and_lights_its_own_lines():
    assert load_plugin(ROOT / "docs/annealing.py") == ["annealing"]
    assert solve(example(), algorithm="annealing", max_iterations=20_000).components == 3
    *_, recording = record(example(), 5, Settings("annealing"), 40)
    lines = dict(ALGORITHMS["annealing"].pseudocode)
    lit = {lines[frame.line].strip() for frame in recording.frames[:-1]}
    assert lit == {"now = moves.random_set()", "near = moves.exchange(now, 1, 1)"} | {
        "yield now", "yield now  # moved", "yield now  # stayed"
    }  # fmt: skip


def test_a_recording_keeps_the_steps_before_a_crash():
    load_plugin(FAULTY)
    *_, recording = record(example(), 5, Settings("crashes"), 40)
    assert "ZeroDivisionError" in recording.failure
    _, offered, ending = recording.frames
    assert len(offered.shown.labels) == 5
    assert "because of the error" in ending.text


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("crashes", r"ZeroDivisionError.*\(line 7\)"),
        ("too_many", "6 labels.*infeasible.*k is 5"),
        ("raises_k", "infeasible: k is 5"),
        ("out_of_range", "1000000 is not a label"),
    ],
)
def test_failures_are_reported_by_name(name, cause):
    load_plugin(FAULTY)
    with pytest.raises(AlgorithmError, match=f"{name} failed.*{cause}"):
        solve(example(), algorithm=name)


def test_a_claimed_comp_is_recounted():
    load_plugin(FAULTY)
    assert solve(example(), algorithm="lies").components == comp(example(), {0}) > 1


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("def broken(:", "SyntaxError"),
        ("x = 1", "marks no function"),
        ("@algorithm\ndef bvns(moves): yield", "built-in"),
        ("@algorithm\ndef eager(moves): return []", "must yield"),
    ],
)
def test_a_file_that_cannot_load(tmp_path, source, cause):
    (tmp_path / "mine.py").write_text(f"from klsf_core import algorithm\n{source}\n")
    with pytest.raises(InputError, match=f"mine.py.*{cause}"):
        load_plugin(tmp_path / "mine.py")


def test_a_plugin_that_hangs_ends_alone_with_its_name(monkeypatch):
    load_plugin(FAULTY)
    monkeypatch.setenv(PLUGIN_VARIABLE, str(FAULTY))
    monkeypatch.setattr(plugin_watch, "GRACE_SECONDS", 0.5)

    def run(name, seconds):
        return pool.submit(LiveRun(example(), 5, Settings(name, stop=StopRule(seconds))))

    with closing(pools.Pool(1)) as pool:
        neighbour = run("bvns", 600)
        stopped, timed = run("hangs", 600), run("hangs", 0.1)
        eventually(lambda: stopped.heard_at and not stopped.is_loading)
        stopped.wait(0.5)
        stopped.stop()
        for each in (stopped, timed):
            assert each.wait(60)
            assert "The plug-in hangs yielded nothing" in each.error
        iterations = neighbour.report.iterations
        eventually(lambda: neighbour.report.iterations > iterations)
        after = run("lies", 600)
        assert after.wait(60)
        assert (after.error, after.report.best.labels) == (None, (0,))
