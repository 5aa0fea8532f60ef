"""`klsf solve` ends a plug-in that will not yield."""

import signal
import subprocess
import sys

import pytest

from klsf_core.cli import main, watchdog
from tests.support import ROOT, naming

SOURCE = """import time
from klsf_core import algorithm

@algorithm
def stuck(moves):
    yield moves.random_set()
    print("waiting", flush=True)
    {}
"""
STUBBORN = """while True:
        try:
            while True: time.sleep(99)
        except BaseException: pass"""


def command(tmp_path, body):
    (tmp_path / "mine.py").write_text(SOURCE.format(body))
    graph, plugin = ROOT / "data/examples/city.json", tmp_path / "mine.py"
    return ["solve", str(graph), "--plugin", str(plugin), "--algorithm", "stuck"]


@pytest.mark.parametrize("body", ["while True: abs(1)", "time.sleep(999)"])
def test_the_time_limit_ends_it(body, tmp_path, capsys, monkeypatch, registry):
    monkeypatch.setattr(watchdog, "GRACE_SECONDS", 0.5)
    assert main([*command(tmp_path, body), "--time-limit", "0.1"]) == 2
    printed = capsys.readouterr()
    assert naming("plug-in stuck", "not yield", "time limit").search(printed.err)
    assert "line 8" in printed.err
    assert "Components: 14" in printed.out


@pytest.mark.slow
def test_one_ctrl_c_ends_even_one_that_catches_everything(tmp_path):
    arguments = [sys.executable, "-m", "klsf_core", *command(tmp_path, STUBBORN), "--patience", "9"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(arguments, cwd=ROOT, **pipes) as process:
        try:
            assert process.stdout.readline() == "waiting\n"
            process.send_signal(signal.SIGINT)
            assert process.wait(60) == 2
        finally:
            process.kill()
        assert naming("plug-in stuck", "not yield", "Ctrl-C").search(process.stderr.read())
