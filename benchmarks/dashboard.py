"""How the real app feels in Chromium. Each wait is timed inside the page where it can be."""

import os
import time
from collections.abc import Iterator
from statistics import median
from tempfile import TemporaryDirectory
from unittest.mock import patch

from playwright.sync_api import Browser, Page

from benchmarks.browser import (
    ENDLESS,
    App,
    button,
    chromium,
    fact,
    new_page,
    run_part,
    running_app,
    stop_button,
    view,
    zoom_in,
)
from benchmarks.common import Options, Row
from benchmarks.timing import GRAPH, MEDIUM, has, says, seconds_until, within
from klsf_core import generate, solve
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.runs.warmup import compile_kernels

_LARGE = "n=500&labels=625&density=0.2&k=12"
_WATCH_FRAMES = """async (plot, milliseconds) => {
    let updates = 0, blank = 0, frames = 0, last;
    const end = performance.now() + milliseconds;
    while (performance.now() < end) {
        await new Promise(requestAnimationFrame);
        const x = plot.dataset.now;
        updates += x !== last; last = x; frames++;
        blank += !plot.isConnected || !plot.querySelector(".klsf-best-line");
    }
    return [updates - 1, blank, frames];
}"""
_STEP_TIMES = """async (root) => {
    const times = [];
    for (let step = 0; step < 100; step++) {
        const started = performance.now();
        document.body.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowRight"}));
        await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
        times.push(performance.now() - started);
    }
    return times;
}"""


def _first_page(browser: Browser) -> Row:
    times = []
    for _ in range(3):
        page, started = new_page(browser), time.perf_counter()
        with running_app() as app:
            page.goto(app.url, wait_until="commit")
            page.wait_for_function(has(".klsf-panel svg"))
            times.append(time.perf_counter() - started)
        page.close()
    return within("first page, from starting the server; median of 3", median(times), 3)


def _first_run(browser: Browser) -> Row:
    page = new_page(browser)
    with TemporaryDirectory() as cache, patch.dict(os.environ, NUMBA_CACHE_DIR=cache):
        started = time.perf_counter()
        with running_app() as app:
            page.goto(app.url)
            page.locator(".st-key-next-action a").click()
            page.wait_for_function(says("is running"), timeout=120_000)
            seconds = time.perf_counter() - started
    page.close()
    return within("the home page's example moving, from an empty kernel cache", seconds, 15)


def _live_plot(page: Page, app: App) -> Iterator[Row]:
    page.goto(f"{app.url}/Run?{_LARGE}&{ENDLESS}")
    page.wait_for_function(says("is running"), timeout=90_000)
    time.sleep(5)  # the background proof is over by then
    plot = run_part(page, "plots")
    zoom_in(page, plot)
    zoomed = plot.get_attribute("data-end")
    updates, blank, frames = plot.evaluate(_WATCH_FRAMES, 10_000)
    is_kept = zoomed == plot.get_attribute("data-end")
    zoom = "kept" if is_kept else "lost"
    measured = f"{updates / 10:.1f} a second, {blank} of {frames} frames blank, zoom {zoom}"
    yield Row(
        "live plot, n=500",
        "≥ 4 a second, no blank, zoom kept",
        measured,
        updates >= 40 and not blank and is_kept,
    )

    def iterations() -> int:
        return int(fact(page, "iterations").inner_text().replace(",", ""))

    before, started = iterations(), time.perf_counter()
    time.sleep(15)
    watched = (iterations() - before) / (time.perf_counter() - started)
    stop_button(page).click()
    time.sleep(1)
    instance, started = generate(500, 625, 0.2), time.perf_counter()
    headless = solve(instance, 12, time_limit=10).iterations / (time.perf_counter() - started)
    share = watched / headless
    yield Row(
        "`bvns` watched at full speed, against headless",
        "≥ 70%",
        f"{share:.0%} of {headless:,.0f} iterations a second",
        share >= 0.7,
    )


def _stopping(page: Page, app: App) -> Row:
    times: dict[str, list[float]] = {name: [] for name in ALGORITHMS}
    for name in ALGORITHMS:
        # At full speed these end before anyone could click.
        pace = {"mvca": "&pace=1", "vnd": "&pace=1", "pilot": "&pace=1000"}.get(name, "")
        page.goto(f"{app.url}/Run?{_LARGE}&algorithm={name}&{ENDLESS}{pace}")
        for _ in range(3):
            page.wait_for_function(says("is running"))
            time.sleep(1)
            times[name].append(seconds_until(page, stop_button(page).click, says("you stopped")))
            time.sleep(0.5)
            button(page, "run").click()
    slowest = max(times, key=lambda name: median(times[name]))
    detail = (
        f" for the slowest, `{slowest}`; worst of all clicks {max(map(max, times.values())):.2f} s"
    )
    what = "Stop, until the page shows it, n=500; median of 3"
    return within(what, median(times[slowest]), 0.5, detail)


def _forest(page: Page, app: App) -> Row:
    page.goto(f"{app.url}/Instance?n=100&labels=625&density=0.2&graph_seed=77")
    page.wait_for_function(has(".klsf-graph[data-components]"))
    page.get_by_label("n, vertices").fill("500")
    drawn = f"{GRAPH}?.graph.nodes.length === 500"
    seconds = seconds_until(page, button(page, "generate").click, drawn)
    return within("a new 500-vertex forest, from pressing Generate", seconds, 2)


def _player(page: Page, app: App) -> Iterator[Row]:
    for title, link in (("the default example", "example=city"), ("n=200", MEDIUM)):
        page.goto(f"{app.url}/Learn?{link}")
        page.wait_for_function(has(".klsf-lit"))
        time.sleep(1)
        times = view(page, "player").evaluate(_STEP_TIMES)
        measured = f"median {median(times):.0f} ms, slowest {max(times):.0f} ms"
        yield Row(f"a step of the player, {title}", "≤ 100 ms", measured, max(times) <= 100)


def dashboard(options: Options) -> Iterator[Row]:
    compile_kernels()
    with chromium() as browser:
        yield _first_page(browser)
        yield _first_run(browser)
        with running_app() as app:
            page = new_page(browser)
            yield from _live_plot(page, app)
            yield _stopping(page, app)
            yield _forest(page, app)
            yield from _player(page, app)
