"""Sets klsf up in .venv, and then starts the app or runs the tests.

./start [FLAGS OF klsf app]
./start test [--quick] [ARGUMENTS OF pytest]
./start setup [EXTRAS]    only set up, with extras of pyproject.toml such as test or lint
"""

import hashlib
import json
import os
import shutil
import signal
import subprocess
import sys
import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from find_python import Python, find_python

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
LOCK = "requirements-lock.txt"  # the tested version of every library
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
_SOLVER_LIBRARIES = ("numba", "numpy", "platformdirs", "lazy-loader")
_COMPILE = "from klsf_core.runs.warmup import compile_kernels; compile_kernels()"
_RECORD = "klsf-set-up.json"  # in .venv; it exists only while a set-up is complete


def venv_python() -> Path:
    return VENV / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")


def say(message: str) -> None:
    print(f"klsf: {message}", flush=True)


def step(failure: str, *command: str | Path) -> None:
    if subprocess.call(command, cwd=ROOT):
        sys.exit(f"klsf: {failure} The cause is printed above.")


def set_up(extras: set[str]) -> None:
    """Bring .venv up to date. It does nothing, and needs no network, if nothing has changed."""
    python, done = find_python(), _read_record()
    wanted: dict[str, Any] = {
        "environment": [python.path, python.version, str(ROOT)],
        "libraries": _digest(ROOT / name for name in ("pyproject.toml", "requirements.txt", LOCK)),
        "extras": sorted({*extras, *done.get("extras", ())}),
        "kernels": _digest(sorted(ROOT.glob("klsf_core/kernels/*.py"))),
    }
    changed = {key for key in wanted if done.get(key) != wanted[key]}
    if changed - {"kernels"}:
        say("Setting up in .venv. This takes a few minutes, once.")
        (VENV / _RECORD).unlink(missing_ok=True)
        _make_environment(python, is_reusable="environment" not in changed)
        _install_and_compile(wanted["extras"])
    elif changed:
        say("The solver has changed. Compiling it again.")
        step("The solver could not be compiled.", venv_python(), "-c", _COMPILE)
    if changed:
        (VENV / _RECORD).write_text(json.dumps(wanted), "ascii")
        say("The set-up is complete.")


def _read_record() -> dict[str, Any]:
    try:
        return dict(json.loads((VENV / _RECORD).read_bytes())) if venv_python().exists() else {}
    except (OSError, ValueError, TypeError):
        return {}


def _digest(files: Iterable[Path]) -> str:
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()


def _make_environment(python: Python, is_reusable: bool) -> None:
    if is_reusable:
        return say("Step 1 of 4: The environment is already there.")
    say(f"Step 1 of 4: Making a new environment with Python 3.{python.minor}.")
    # Without --clear, an old environment would keep its interpreter and its half-made files.
    step("Python could not make an environment.", python.path, "-m", "venv", "--clear", VENV)


def _install_and_compile(extras: list[str]) -> None:
    """The solver's libraries come first, so that it can compile while the others install."""
    pip = (venv_python(), "-m", "pip", "install", "--quiet", "--disable-pip-version-check")
    pip_failure = "The install failed. It needs a network, and a Python that README.md lists."
    # An isolated build would take the newest build backend, whatever the lock says.
    locked = ("--only-binary", ":all:", "--constraint", LOCK, "--no-build-isolation")
    backend = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["build-system"]
    say("Step 2 of 4: Installing the solver's libraries.")
    step(pip_failure, *pip, *locked, *_SOLVER_LIBRARIES, *backend["requires"])
    say("Step 3 of 4: Installing the app's libraries, while the solver compiles.")
    command: list[str | Path] = [venv_python(), "-c", _COMPILE]
    with subprocess.Popen(command, cwd=ROOT, stderr=subprocess.DEVNULL) as compiling:
        try:
            step(pip_failure, *pip, *locked, "-e", f".[{','.join(extras)}]" if extras else ".")
            make_path_files_ascii()
            say("Step 4 of 4: Finishing the solver.")
            has_failed = compiling.wait() != 0
        finally:
            compiling.kill()
    if has_failed:  # it may have met a library that was only half installed
        step("The solver could not be compiled.", *command)


def make_path_files_ascii() -> None:
    """Spell the project's folder in ASCII, in the file that puts it on Python's path.

    pip writes that file as UTF-8, but Python 3.11 on Windows reads it in the local code page.
    A folder such as "Álvaro" would then stop Python from starting.
    """
    for pattern in ("Lib/site-packages/*klsf*.pth", "lib/python*/site-packages/*klsf*.pth"):
        for path in VENV.glob(pattern):
            path.write_text(f"import sys; sys.path.append({str(ROOT)!a})\n", "ascii")


def main(arguments: list[str]) -> int:
    if arguments[:1] == ["setup"]:
        set_up(set(arguments[1:]))
        return 0
    if arguments[:1] == ["test"]:
        set_up({"test"})
        browsers = (os.environ.get("CHROMIUM", ""), *BROWSERS)
        if "--quick" not in arguments and not any(map(shutil.which, browsers)):
            install = ("-m", "playwright", "install", "chromium")
            step("There is no Chromium, and none could be fetched.", venv_python(), *install)
        command, folder = ["pytest", "-n", "2", "--dist", "loadgroup", *arguments[1:]], ROOT
    else:
        set_up(set())
        command, folder = ["klsf_core", "app", *arguments], Path.cwd()
    if sys.platform != "win32":
        os.chdir(folder)
        os.execv(venv_python(), [str(venv_python()), "-m", *command])
    else:
        signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C is for the child
        return subprocess.call([venv_python(), "-m", *command], cwd=folder)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit("klsf: The set-up was interrupted. The same command starts it again.")
