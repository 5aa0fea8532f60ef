"""How soon the q_max curve shows its first points, and how soon it is whole."""

import time
from collections.abc import Iterator

from benchmarks.browser import PAGE_MARKS, chromium, new_page, running_app
from benchmarks.common import Options, Row
from klsf_core.races.line_ups import LINE_UPS

_IDLE_CORES = 0.1


def curve(options: Options) -> Iterator[Row]:
    """Open the curve from each line-up, on its own graph and with its own budget."""
    first, whole = {}, {}
    with running_app() as app, chromium() as browser:
        page = new_page(browser)
        for place, name in enumerate(LINE_UPS):
            # Two line-ups may share a curve. Other seeds make the server work each one out.
            page.goto(f"{app.url}/Compare?line_up={name}&first-seed={1 + 100 * place}")
            page.locator(PAGE_MARKS["Compare"]).first.wait_for(timeout=300_000)
            page.wait_for_function("window.Plotly")  # Compare loads it in the background
            while app.worker_load() > _IDLE_CORES:  # the workers may still be starting
                pass
            started = time.perf_counter()
            page.get_by_role("radio", name="q_max curve").click()
            page.locator(".st-key-curve .point").first.wait_for()
            first[name] = time.perf_counter() - started
            page.locator(".st-key-race-result").wait_for(timeout=300_000)
            whole[name] = time.perf_counter() - started
    for what, waits, most in (("its first points", first, 2), ("all of it", whole, 15)):
        slowest = max(waits, key=waits.__getitem__)
        measured = f"{waits[slowest]:.1f} s for the slowest of {len(waits)} line-ups, `{slowest}`"
        yield Row(f"the q_max curve, {what}", f"≤ {most} s", measured, waits[slowest] <= most)
