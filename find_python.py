"""Chooses an installed Python for which all of klsf's libraries have ready-made wheels.

Without wheels, pip would build numba or pyarrow from source, which takes long and usually fails.
`launch.py` uses this before anything is installed, so it imports only the standard library.
"""

import json
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

OLDEST, NEWEST = 11, 15  # Python 3.x, as far as the wheels of requirements-lock.txt go
NEWEST_ON_INTEL_MAC = 13
_DESCRIBE = (
    "import json, os, platform, sys, sysconfig; print(json.dumps([os.path.realpath(getattr(sys, "
    "'_base_executable', sys.executable)), sys.version, sys.version_info[1], sys.platform, "
    "sysconfig.get_platform() if os.name == 'nt' else platform.machine(), sys.maxsize > 2**32]))"
)


class Python(NamedTuple):
    path: str  # never that of a virtual environment, which may be the one to rebuild
    version: str
    minor: int
    system: str
    machine: str
    is_64_bit: bool


def why_unusable(python: Python) -> str | None:
    """What to install in its place, or None if this Python will do."""
    is_intel_mac = python.system == "darwin" and python.machine == "x86_64"
    newest = NEWEST_ON_INTEL_MAC if is_intel_mac else NEWEST
    if python.machine == "win-arm64":
        return (
            "klsf's libraries are not made for ARM64 Python on Windows. Install Python "
            f'3.{newest} from python.org with the "Windows installer (64-bit)", not the ARM64 one.'
        )
    if not python.is_64_bit:
        return f"klsf needs a 64-bit Python. Install the 64-bit Python 3.{newest} from python.org."
    if not OLDEST <= python.minor <= newest:
        return (
            f"On this computer, klsf's libraries are not made for Python 3.{python.minor}. "
            f"Install Python 3.{newest} from python.org. It can stay beside the one that you have."
        )
    return None


def find_python() -> Python:
    """The Python that runs this file if it will do, or else the newest other one that will."""
    refusals = []
    for command in _commands():
        if python := describe(command):
            if not (refusal := why_unusable(python)):
                return python
            refusals.append(refusal)
    advice = refusals[0] if refusals else f"Install Python 3.{NEWEST} from python.org."
    sys.exit(f"klsf: {advice} Then run this command again.")


def describe(command: list[str]) -> Python | None:
    """None if the command does not start a Python."""
    with suppress(OSError, ValueError, TypeError, subprocess.SubprocessError):
        answer = subprocess.run([*command, "-I", "-c", _DESCRIBE], capture_output=True, timeout=30)
        return Python(*json.loads(answer.stdout))
    return None


def _commands() -> Iterator[list[str]]:
    yield [getattr(sys, "_base_executable", sys.executable)]
    if launcher := shutil.which("py"):
        with suppress(OSError, subprocess.SubprocessError):
            # Listed, because asking it for a version that it lacks may start a download.
            listing = subprocess.run([launcher, "-0"], capture_output=True, timeout=30).stdout
            words = listing.decode(errors="replace").split()
            yield from ([launcher, word] for word in words if word.startswith("-V:"))
    for name in (
        *(f"python3.{minor}" for minor in range(NEWEST, OLDEST - 1, -1)),
        "python3",
        "python",
    ):
        if path := shutil.which(name):
            yield [path]
