"""The methods that share the loop of VNS: how well they do, and what that loop costs."""

import json
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.common import Case, Options, Row, cases, for_each
from benchmarks.solvers import SEEDS, checked
from klsf_core import solve

_PASSES = 100  # the budget is this many times k·ℓ evaluations
_ROUNDS = 5
# It runs in each version's own folder. It prints the least CPU time of each run.
_TIMING = """
import json
import klsf_core as klsf

graphs = {"the city": (klsf.example(), 5), "n=150": (klsf.generate(150, 181, 0.2, 3), 8)}
iterations = {"bvns": 2000, "rvns": 60000, "gvns": 300, "svns": 2000, "vnds": 100, "vnd": 9,
              "grasp": 1000, "multistart": 1000}
print(json.dumps({
    f"`{name}` on {title}": min(
        klsf.solve(graph, k, name, max_iterations=count).seconds
        for _ in range(100 if name == "vnd" else 3)
    )
    for title, (graph, k) in graphs.items() for name, count in iterations.items()
}))
"""


def _gaps(algorithm: str, case: Case) -> list[int]:
    budget = _PASSES * case.k * len(case.instance.labels)
    runs = (
        solve(case.instance, case.k, algorithm, seed, target=case.reference, max_evaluations=budget)
        for seed in SEEDS
    )
    return [checked(case, run).components - case.reference for run in runs]


def rivals(options: Options) -> Iterator[Row]:
    """Give each method the same evaluations on the public graphs. No default was chosen on them."""
    small = [each for each in cases(options.data / "klsf") if each.instance.n <= 200]
    for name in ("bvns", "sa", "ils", "lns"):
        gaps = [gap for own in for_each(partial(_gaps, name), small, options, name) for gap in own]
        measured = (
            f"reference value in {gaps.count(0)} of {len(gaps)} runs; "
            f"mean gap {sum(gaps) / len(gaps):.2f}"
        )
        yield Row(f"`{name}`, {_PASSES}·k·ℓ evaluations, n ≤ 200", "", measured, None)


def loop_speed(options: Options) -> Iterator[Row]:
    """Time the same runs in this version and in the one `--beside` it. The two take turns."""
    if not options.beside:
        return
    folders = Path(__file__).parents[1], options.beside
    least: tuple[dict[str, float], ...] = {}, {}
    for _ in range(_ROUNDS):
        for folder, times in zip(folders, least, strict=True):
            printed = subprocess.check_output([sys.executable, "-c", _TIMING], cwd=folder)
            for run, seconds in json.loads(printed).items():
                times[run] = min(seconds, times.get(run, seconds))
    for run, seconds in least[0].items():
        ratio = seconds / least[1][run]
        what = f"{run}, time over that of {options.beside.name}"
        yield Row(what, "≤ 1.05", f"{ratio:.2f}", ratio <= 1.05)
