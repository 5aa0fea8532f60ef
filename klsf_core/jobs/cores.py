"""Finds how many worker processes this computer, or the container on it, can keep busy."""

import math
import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

WORKERS_VARIABLE = "KLSF_WORKERS"


def usable_cores(system: Path = Path("/")) -> int:
    """Return how many cores this process may use, or its container's CPU quota if that is less."""
    if sys.platform != "linux":
        return os.cpu_count() or 1
    return min([len(os.sched_getaffinity(0)), *map(math.ceil, _cpu_quotas(system))])


def app_worker_count() -> int:
    """Return the app's number of workers: one per core, but at most `klsf app --workers`."""
    cap = os.environ.get(WORKERS_VARIABLE, "")
    return min(usable_cores(), max(int(cap), 1)) if cap.isdecimal() else usable_cores()


def _cpu_quotas(system: Path) -> Iterator[float]:
    """Yield each CPU limit, in cores, of this process's control group and the groups above it."""
    groups = [Path()]
    with suppress(OSError):
        for line in (system / "proc/self/cgroup").read_text("utf-8", "replace").splitlines():
            _, controllers, path = line.split(":", 2)
            if not controllers or "cpu" in controllers.split(","):
                own = Path(path.lstrip("/"))
                groups += [own, *own.parents]
    root = system / "sys/fs/cgroup"
    for group in groups:
        version_2 = [root / group / "cpu.max"]
        version_1 = [root / "cpu" / group / f"cpu.cfs_{part}_us" for part in ("quota", "period")]
        for files in (version_2, version_1):
            with suppress(OSError, ValueError):  # the quota is "max" or -1 where there is none
                quota, period = map(int, " ".join(each.read_text() for each in files).split())
                if quota > 0:
                    yield quota / period
