"""Sets klsf up in .venv, and then starts the app or runs the tests.

./start [FLAGS OF klsf app]
./start test [ARGUMENTS OF pytest]
"""

import hashlib
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
BROWSERS = ("chromium", "chromium-browser", "google-chrome")


def venv_python() -> Path:
    return VENV / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")


def step(failure: str, *command: str | Path) -> None:
    if subprocess.call(command, cwd=ROOT):
        sys.exit(f"klsf: {failure} The cause is printed above.")


def set_up(target: str) -> None:
    """`target` is what pip installs. A mark spares doing it again while nothing has changed."""
    recipe = [(ROOT / name).read_text("utf-8") for name in ("pyproject.toml", "requirements.txt")]
    digest = hashlib.sha256(repr([target, str(ROOT), sys.version, recipe]).encode()).hexdigest()
    mark = VENV / f"installed-{digest[:12]}"
    if mark.exists() and venv_python().exists():
        return
    print("klsf: Setting up in .venv. This takes a few minutes, once.", flush=True)
    step("Python could not make an environment.", sys.executable, "-m", "venv", VENV)
    step("The install failed.", venv_python(), "-m", "pip", "install", "--quiet", "-e", target)
    mark.touch()


def main(arguments: list[str]) -> int:
    if arguments[:1] == ["test"]:
        set_up(".[test]")
        if not any(map(shutil.which, (os.environ.get("CHROMIUM", ""), *BROWSERS))):
            install = ("-m", "playwright", "install", "chromium")
            step("There is no Chromium, and none could be fetched.", venv_python(), *install)
        command, folder = ["pytest", "-n", "2", "--dist", "loadgroup", *arguments[1:]], ROOT
    else:
        set_up(".")
        command, folder = ["klsf_core", "app", *arguments], Path.cwd()
    if sys.platform != "win32":
        os.chdir(folder)
        os.execv(venv_python(), [str(venv_python()), "-m", *command])
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C is for the child
    return subprocess.call([venv_python(), "-m", *command], cwd=folder)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
