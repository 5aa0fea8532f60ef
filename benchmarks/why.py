"""How soon Why appears after each ready-made race, and how much memory a long race needs."""

import time
from collections.abc import Iterator
from contextlib import closing

import psutil

from benchmarks.browser import button, chromium, new_page, running_app
from benchmarks.common import Options, Row
from klsf_core import example
from klsf_core.comparison.contestants import contestant
from klsf_core.jobs.pool import Pool
from klsf_core.races.budget import Budget
from klsf_core.races.line_ups import LINE_UPS
from klsf_core.races.race import Race

_WATCHED_SECONDS = 20


def why(options: Options) -> Iterator[Row]:
    """Measure the wait for Why, and the memory of a race at the largest budget."""
    waits = {}
    with running_app() as app, chromium() as browser:
        page = new_page(browser)
        for name in LINE_UPS:
            page.goto(f"{app.url}/Compare?line_up={name}&run=1")
            button(page, "why-switch").wait_for(timeout=300_000)
            started = time.perf_counter()
            button(page, "why-switch").click()
            page.locator(".klsf-reason").first.wait_for()
            waits[name] = time.perf_counter() - started
    slowest = max(waits, key=waits.__getitem__)
    measured = f"{waits[slowest]:.2f} s for the slowest of {len(waits)}, `{slowest}`"
    yield Row("Why, from the end of a ready-made race", "≤ 2 s", measured, waits[slowest] <= 2)
    yield _memory()


def _memory() -> Row:
    """RVNS makes one try for each evaluation, so it fills the record soonest."""
    with closing(Pool(1)) as pool:
        race = Race(pool, example(), 5, [contestant("rvns")], range(50), Budget(10**8))
        (worker,) = psutil.Process().children()
        sizes = []
        for _ in range(3):
            time.sleep(_WATCHED_SECONDS)
            sizes.append(worker.memory_info().rss / 2**20)
        race.stop()
    measured = ", ".join(f"{size:.0f}" for size in sizes) + " MB after 20, 40 and 60 s"
    what = "a worker that races 50 seeds of `rvns` at the largest budget"
    return Row(what, "memory flat", measured, sizes[-1] < 1.05 * sizes[1])
