"""`./start` chooses a Python, and sets up .venv from the lock. pip and venv are stood in for."""

import json
import re
import subprocess
import sys
import tomllib
from contextlib import nullcontext
from types import SimpleNamespace

import pytest
from packaging.markers import Marker
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import find_python
import launch
from find_python import Python

LINUX = Python("/usr/bin/python3", "3.12.1", 12, "linux", "x86_64", True)
NEW = ["venv --clear", "pip", "compile", "pip"]
PROJECT = tomllib.loads((launch.ROOT / "pyproject.toml").read_text("utf-8"))
SYSTEMS = [
    ("linux", "x86_64"),
    ("linux", "aarch64"),
    ("win32", "AMD64"),
    ("darwin", "arm64"),
    ("darwin", "x86_64"),
]
ACCEPTED = [
    {
        "sys_platform": system,
        "platform_machine": processor,
        "python_version": f"3.{minor}",
        "python_full_version": f"3.{minor}.0",
    }
    for system, processor in SYSTEMS
    for minor in range(30)
    if not find_python.why_unusable(LINUX._replace(system=system, machine=processor, minor=minor))
]


@pytest.fixture
def machine(tmp_path, monkeypatch):
    """A Windows machine. `calls` lists what the launcher ran, and `fails` names what will fail."""
    state = SimpleNamespace(calls=[], installs=[], python=LINUX, fails=None)
    for name in (launch.LOCK, "requirements.txt", "klsf_core/kernels/a.py"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    (tmp_path / "pyproject.toml").write_text('build-system.requires = ["a-backend"]')

    def call(command, cwd):
        name = "compile" if command[1] == "-c" else command[2]
        state.calls.append(f"{name} --clear" if "--clear" in command else name)
        if name == "pip":
            assert "--only-binary" in command
            state.installs.append(command)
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


def test_a_changed_lock_is_installed_in_the_same_environment(machine, tmp_path):
    machine.start("setup", "lint")
    (tmp_path / launch.LOCK).write_text("numpy==9")
    assert machine.start("setup") == NEW[1:]
    assert machine.installs[-1][-1] == ".[lint]"
    assert machine.start("setup") == []


def test_every_install_obeys_the_lock_and_so_does_the_build_backend(machine):
    machine.start("setup", "test")
    first, editable = machine.installs
    for command in (first, editable):
        assert command[command.index("--constraint") + 1] == launch.LOCK
    assert "a-backend" in first
    assert {"-e", "--no-build-isolation"} <= set(editable)


def requirements_in(name):
    lines = (launch.ROOT / name).read_text("utf-8").splitlines()
    return [Requirement(line) for line in lines if line and not line.startswith("#")]


def needed_on(computer, requirements):
    return [each for each in requirements if not each.marker or each.marker.evaluate(computer)]


def test_the_lock_satisfies_every_requirement_on_every_computer():
    lists = [
        PROJECT["build-system"]["requires"],
        *PROJECT["project"]["optional-dependencies"].values(),
    ]
    wanted = requirements_in("requirements.txt")
    wanted += [Requirement(line) for lines in lists for line in lines if "klsf[" not in line]
    lock = requirements_in(launch.LOCK)
    for computer in ACCEPTED:
        pins = needed_on(computer, lock)
        versions = {pin.name: str(pin.specifier).removeprefix("==") for pin in pins}
        assert len(versions) == len(pins), f"A library has two versions on {computer}."
        for requirement in needed_on(computer, wanted):
            version = versions.get(canonicalize_name(requirement.name))
            advice = f"Renew the lock, as README.md says: {requirement} on {computer}."
            assert version, advice
            assert version in requirement.specifier, advice


def test_the_lock_has_only_exact_versions_and_no_address_or_path():
    text = (launch.ROOT / launch.LOCK).read_text("utf-8")
    assert not re.findall(r".*(?:[/\\@]|index|find-links|trusted-host).*", text)
    for pin in requirements_in(launch.LOCK):
        assert re.fullmatch(r"==[\w.]+", str(pin.specifier)), pin


def test_the_lock_asks_for_wheels_for_exactly_the_pythons_that_are_accepted():
    markers = [Marker(line) for line in PROJECT["tool"]["uv"]["required-environments"]]
    matches = [[each for each in ACCEPTED if marker.evaluate(each)] for marker in markers]
    assert matches == [[each] for each in ACCEPTED]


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
