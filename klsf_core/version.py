"""The one place that holds the version. The build reads it from here."""

import hashlib
from functools import cache
from pathlib import Path

VERSION = "0.3.0"

# The code that makes a graph and searches it. An edit elsewhere can't change a run.
_SOLVER_FOLDERS = ("problem", "kernels", "moves", "algorithms", "runs")
_SOLVER_FILES = ("studies/task.py", "studies/strict_budget.py")


@cache
def solver_version(package: Path = Path(__file__).parent) -> str:
    """Return the version with a fingerprint of the solver's code, such as "0.3.0+1a2b3c4d".

    The number alone stays the same between two releases, while the code changes. The files are
    read only once, because a process keeps the code that it has loaded.
    """
    paths = [path for name in _SOLVER_FOLDERS for path in (package / name).rglob("[!.]*.py")]
    paths += [package / name for name in _SOLVER_FILES]
    # The order of the files and their line ends must not depend on the operating system.
    sources = sorted(path.read_bytes().replace(b"\r\n", b"\n") for path in paths)
    return f"{VERSION}+{hashlib.sha256(b''.join(sources)).hexdigest()[:8]}"
