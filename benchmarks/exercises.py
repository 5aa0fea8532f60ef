"""How long one exercise takes to make, and the files of a whole class."""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator

from benchmarks.common import Options, Row
from klsf_core import exercise

_SEEDS, _STUDENTS = range(1, 2001), 200


def exercises(options: Options) -> Iterator[Row]:
    """Time single exercises once the solver is loaded, and the command from its start."""
    exercise(0)
    times = []
    for seed in _SEEDS:
        started = time.perf_counter()
        exercise(seed)
        times.append(time.perf_counter() - started)
    measured = f"median {statistics.median(times):.3f} s, slowest {max(times):.3f} s"
    yield Row(f"one exercise, of {len(times):,}", "≤ 0.2 s", measured, max(times) <= 0.2)

    with tempfile.TemporaryDirectory() as folder:
        command = ["klsf_core", "exercises", "--count", str(_STUDENTS), "-o", folder]
        started = time.perf_counter()
        subprocess.run([sys.executable, "-m", *command], check=True, capture_output=True)
        seconds = time.perf_counter() - started
    yield Row(f"the files for {_STUDENTS} students", "≤ 60 s", f"{seconds:.1f} s", seconds <= 60)
