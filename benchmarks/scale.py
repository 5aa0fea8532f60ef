"""Time and memory on large instances, on long runs, and with more workers."""

import json
import random
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from threading import Event

import psutil
from tqdm import trange

from benchmarks.common import Options, Row
from klsf_core import generate, write_instance
from klsf_core.comparison.contestants import contestant
from klsf_core.jobs.pool import Pool
from klsf_core.runs.stop import StopRule
from klsf_core.studies.executors import run_on_pool
from klsf_core.studies.presets import PRESETS, preset_spec
from klsf_core.studies.spec import InstanceSet, Spec
from klsf_core.studies.study import Study

_MEGABYTE = 2**20
# In a process of its own, so that the peak of memory is this job's alone.
_READ_AND_SOLVE = """
import json, re, sys, time
from klsf_core import generate, read_instances, solve
def megabytes(name):
    return int(re.search(name + r":\\s+(\\d+)", open("/proc/self/status").read())[1]) / 1024
solve(generate(5, 3, 0.5), 1)
idle, started = megabytes("VmRSS"), time.perf_counter()
solve(read_instances(sys.argv[1])[0], 10, "mvca")
print(json.dumps([time.perf_counter() - started, megabytes("VmHWM"), idle]))
"""
_LONG_RUN = """
from klsf_core import generate, solve
solve(generate(500, 625, 0.2), 10, "bvns", time_limit=3600)
"""


def _read_and_solve(n: int, labels: int, density: float, format: str) -> tuple[float, float, float]:
    """Seconds, peak megabytes, and megabytes before reading."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "graph")
        write_instance(generate(n, labels, density), path, format)
        return _measure_file(path)


def _measure_file(path: Path) -> tuple[float, float, float]:
    output = subprocess.check_output([sys.executable, "-c", _READ_AND_SOLVE, path])
    seconds, peak, idle = json.loads(output)
    return seconds, peak, idle


def _write_feed(path: Path) -> None:
    """Write a random GTFS feed: 8,000 stops, and 400 routes with 200 trips of 25 stops each."""
    rng, trips = random.Random(1), range(400 * 200)
    routes = [rng.sample(range(8000), 25) for _ in range(400)]
    files = {
        "stops.txt": ["stop_id,stop_name,stop_lat,stop_lon"]
        + [f"stop{at},Stop {at},{40 + rng.random()},{rng.random()}" for at in range(8000)],
        "routes.txt": ["route_id,route_short_name", *(f"route{at},{at}" for at in range(400))],
        "trips.txt": ["route_id,trip_id", *(f"route{at // 200},trip{at}" for at in trips)],
        "stop_times.txt": ["trip_id,arrival_time,departure_time,stop_id,stop_sequence"]
        + [
            f"trip{trip},08:{place:02}:00,08:{place:02}:30,stop{stop},{place}"
            for trip in trips
            for place, stop in enumerate(routes[trip // 200])
        ],
    }
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, lines in files.items():
            archive.writestr(name, "\n".join(lines))


def _feed_row() -> Row:
    with tempfile.TemporaryDirectory() as folder:
        _write_feed(path := Path(folder, "feed.zip"))
        seconds, peak, _ = _measure_file(path)
    return Row(
        "a random GTFS feed with 2 million stop times: read and solved by greedy",
        "≤ 15 s, ≤ 1,000 MB",
        f"{seconds:.1f} s, {peak:.0f} MB",
        seconds <= 15 and peak <= 1000,
    )


def large(options: Options) -> Iterator[Row]:
    for format in ("matrix", "csv"):
        seconds, peak, _ = _read_and_solve(1000, 1250, 0.5, format)
        yield Row(
            f"n=1,000, ℓ=1,250, d=0.5: read as {format} and solved by greedy",
            "≤ 2 s, < 500 MB",
            f"{seconds:.2f} s, {peak:.0f} MB",
            seconds <= 2 and peak < 500,
        )
    yield _feed_row()


def growth(options: Options) -> Iterator[Row]:
    for format in ("csv", "edges", "json"):
        small, big = (_read_and_solve(20_000, 20_000, d, format) for d in (0.001, 0.01))
        times, memory = big[0] / small[0], (big[1] - big[2]) / (small[1] - small[2])
        yield Row(
            f"n = ℓ = 20,000, from 0.2 to 2 million edges, as {format}",
            "about 10× time and memory",
            f"{times:.1f}× time ({big[0]:.1f} s), {memory:.1f}× memory ({big[1]:.0f} MB)",
            times <= 13 and memory <= 13,
        )


def memory(options: Options) -> Iterator[Row]:
    with subprocess.Popen([sys.executable, "-c", _LONG_RUN]) as run:
        sizes = []
        for _ in trange(6, desc="a 3-minute run", leave=False):
            time.sleep(30)
            sizes.append(psutil.Process(run.pid).memory_info().rss / _MEGABYTE)
        is_alive = run.poll() is None
        run.kill()
    measured = f"{sizes[0]:.1f} MB at 30 s, at most {max(sizes):.1f} MB after"
    yield Row(
        "a 3-minute `bvns` run", "memory flat", measured, is_alive and max(sizes) < sizes[0] + 2
    )


def workers(options: Options) -> Iterator[Row]:
    sets = (InstanceSet(9, None, 200, 200, 0.1, 10),)
    rivals = (contestant("bvns"), contestant("grasp"))
    spec = Spec(sets, rivals, StopRule(max_iterations=3000), seeds=(1, 2))
    seconds = []
    for size in (1, 2):
        with closing(Pool(size)) as pool:
            pool.wait_until_ready()
            pool.add_spare()
            time.sleep(5)  # so that every worker has loaded its kernels
            started = time.perf_counter()
            list(run_on_pool(pool, Study(spec, {}).pending(), Event()))
            seconds.append(time.perf_counter() - started)
    ratio = seconds[0] / seconds[1]
    yield Row(
        "two workers against one, 40 iteration-limited runs",
        "≥ 1.7×",
        f"{ratio:.2f}×",
        ratio >= 1.7,
    )


def presets(options: Options) -> Iterator[Row]:
    with closing(Pool(2)) as pool:
        for name, preset in PRESETS.items():
            study = Study(preset_spec(name, full_budget=False, lower_k=True, files={}), {})
            started = time.perf_counter()
            list(run_on_pool(pool, study.pending(), Event()))
            seconds = time.perf_counter() - started
            what = f"{preset.title}, class-sized, two workers"
            yield Row(what, "≤ 120 s", f"{seconds:.0f} s", seconds <= 120)
