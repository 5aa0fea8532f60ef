"""How soon the map of difficulty shows its first cells, and how soon it is whole."""

import time
from collections.abc import Iterator

from benchmarks.browser import PAGE_MARKS, chromium, new_page, running_app
from benchmarks.common import Options, Row

_IDLE_CORES = 0.1
_TARGETS = {100: (1, 6), 500: None, 3000: None}  # seconds for the first cells and for all, by n


def difficulty(options: Options) -> Iterator[Row]:
    """Switch the map on beside the generator, for graphs with as many labels as vertices."""
    with running_app() as app, chromium() as browser:
        page = new_page(browser)
        for n, targets in _TARGETS.items():
            page.goto(f"{app.url}/Instance?n={n}&labels={n}&density={10 / n}&k=8")
            page.locator(PAGE_MARKS["Instance"]).first.wait_for(timeout=300_000)
            while app.worker_load() > _IDLE_CORES:  # the workers may still be starting
                pass
            started = time.perf_counter()
            page.get_by_text("Where is it hard?").click()
            page.locator("[data-cell]:not([data-kind=waiting])").first.wait_for()
            first = time.perf_counter() - started
            page.get_by_text("The search beat greedy in").wait_for(timeout=300_000)
            waits = {"its first cells": first, "all of it": time.perf_counter() - started}
            for place, (what, seconds) in enumerate(waits.items()):
                target = f"≤ {targets[place]} s" if targets else ""
                is_met = seconds <= targets[place] if targets else None
                yield Row(f"the map at n={n:,}, {what}", target, f"{seconds:.1f} s", is_met)
