"""`./start` chooses a Python, and sets up or repairs .venv. pip and venv are stood in for."""

import json
import subprocess
import sys
from contextlib import nullcontext
from types import SimpleNamespace

import pytest

import find_python
import launch
from find_python import Python

LINUX = Python("/usr/bin/python3", "3.12.1", 12, "linux", "x86_64", True)
NEW = ["venv --clear", "pip", "compile", "pip"]


@pytest.fixture
def machine(tmp_path, monkeypatch):
    """A Windows machine. `calls` lists what the launcher ran, and `fails` names what will fail."""
    state = SimpleNamespace(calls=[], python=LINUX, fails=None)
    for name in ("pyproject.toml", "requirements.txt", "klsf_core/kernels/a.py"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()

    def call(command, cwd):
        name = "compile" if command[1] == "-c" else command[2]
        state.calls.append(f"{name} --clear" if "--clear" in command else name)
        assert name != "pip" or "--only-binary" in command
        launch.venv_python().parent.mkdir(parents=True, exist_ok=True)
        launch.venv_python().touch()
        return int(name == state.fails)

    def popen(command, cwd, stderr):
        status = call(command, cwd)
        return nullcontext(SimpleNamespace(wait=lambda: status, kill=lambda: None))

    monkeypatch.setattr(launch, "ROOT", tmp_path)
    monkeypatch.setattr(launch, "VENV", tmp_path / ".venv")
    monkeypatch.setattr(launch, "sys", SimpleNamespace(platform="win32", exit=sys.exit))
    monkeypatch.setattr(launch, "find_python", lambda: state.python)
    monkeypatch.setattr(launch.shutil, "which", lambda _: None)
    monkeypatch.setattr(launch.signal, "signal", lambda *_: None)
    monkeypatch.setattr(subprocess, "call", call)
    monkeypatch.setattr(subprocess, "Popen", popen)

    def start(*arguments):
        state.calls.clear()
        launch.main(list(arguments))
        return state.calls

    state.start = start
    return state


def test_it_sets_up_once_and_adds_only_what_is_missing(machine, tmp_path):
    assert machine.start() == [*NEW, "klsf_core"]
    assert machine.start("--port", "9") == ["klsf_core"]
    assert machine.start("test") == [*NEW[1:], "playwright", "pytest"]
    assert machine.start() == ["klsf_core"]
    (tmp_path / "klsf_core/kernels/a.py").write_text("changed")
    assert machine.start() == ["compile", "klsf_core"]


def test_it_rebuilds_after_another_python_a_move_or_an_interruption(machine, tmp_path, monkeypatch):
    machine.start("setup")
    machine.python = LINUX._replace(version="3.13.0", minor=13)
    assert machine.start("setup") == NEW

    moved = tmp_path.rename(tmp_path.with_name(f"{tmp_path.name}-moved"))
    monkeypatch.setattr(launch, "ROOT", moved)
    monkeypatch.setattr(launch, "VENV", moved / ".venv")
    assert machine.start("setup") == NEW

    machine.fails = "pip"
    with pytest.raises(SystemExit, match="The install failed"):
        machine.start("test")
    machine.fails = None
    assert machine.start("setup") == NEW


def test_the_path_file_is_ascii_and_still_finds_the_folder(tmp_path, monkeypatch):
    root = tmp_path / "Álvaro P"
    site = root / ".venv/Lib/site-packages"
    site.mkdir(parents=True)
    (site / "_editable_impl_klsf.pth").write_text(str(root), "utf-8")
    monkeypatch.setattr(launch, "ROOT", root)
    monkeypatch.setattr(launch, "VENV", root / ".venv")
    launch.make_path_files_ascii()
    assert (site / "_editable_impl_klsf.pth").read_bytes().isascii()
    program = "import json, site, sys; site.addsitedir(sys.argv[1]); print(json.dumps(sys.path))"
    assert str(root) in json.loads(subprocess.check_output([sys.executable, "-Sc", program, site]))


@pytest.mark.parametrize(
    ("changes", "advice"),
    [
        ({"system": "darwin", "minor": 14}, "Install Python 3.13"),
        ({"system": "win32", "machine": "win-arm64"}, "not the ARM64 one"),
        ({"is_64_bit": False}, "64-bit"),
        ({"minor": 30}, "not made for Python 3.30"),
    ],
)
def test_a_python_without_wheels_gives_way_or_gets_advice(changes, advice, monkeypatch):
    installed = [LINUX._replace(**changes), None]
    monkeypatch.setattr(find_python, "_commands", lambda: iter(installed))
    monkeypatch.setattr(find_python, "describe", lambda python: python)
    with pytest.raises(SystemExit, match=advice):
        find_python.find_python()
    installed.append(LINUX)
    assert find_python.find_python() == LINUX


def test_the_running_python_is_described_by_its_base():
    python = find_python.find_python()
    assert python.version == sys.version
    assert ".venv" not in python.path
