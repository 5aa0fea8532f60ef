"""How smoothly one visitor sees the default run, and what the server is asked meanwhile."""

import time
from collections.abc import Iterator
from itertools import pairwise
from statistics import median

from playwright.sync_api import Page

from benchmarks.browser import button, chromium, new_page, running_app
from benchmarks.common import Options, Row
from benchmarks.student import BrowserHabits
from benchmarks.timing import says

# The times of the screen's frames in which a run's plot had changed. Older versions used Plotly.
_WATCH_PLOT = """async (seconds) => {
    const [times, end] = [[], performance.now() + 1000 * seconds];
    const plot = document.querySelector(".klsf-run-plots, .st-key-convergence .js-plotly-plot");
    const reach = () => plot.dataset.now ?? plot.data[1].x.at(-1);
    for (let last = reach(); performance.now() < end; await new Promise(requestAnimationFrame))
        if (last !== (last = reach())) times.push(performance.now() / 1000);
    return times;
}"""
_WATCH_SECONDS = 11  # the default run is still playing after this time


def frame_gaps(page: Page, seconds: float) -> list[float]:
    """Watch a run's plot, and return the time from each of its frames to the next."""
    times = page.evaluate(_WATCH_PLOT, seconds)
    return [later - earlier for earlier, later in pairwise(times)] or [seconds]


def playing(options: Options) -> Iterator[Row]:
    for version, checkout in options.versions:
        with chromium() as browser, running_app(folder=checkout) as app:
            page = new_page(browser)
            habits = BrowserHabits(page)
            page.goto(f"{app.url}/Run")
            page.wait_for_selector(".klsf-graph[data-components]", timeout=120_000)
            time.sleep(5)  # the server finishes starting
            button(page, "run").click()
            page.wait_for_function(says("is running"))
            before = habits.requests + len(habits.files)
            gaps = frame_gaps(page, _WATCH_SECONDS)
            requests = habits.requests + len(habits.files) - before
            if not page.evaluate(says("is running")):
                raise AssertionError("The run ended while it was being watched.")
        rate = 1 / median(gaps)
        what = "frames a second of the default run, between its pauses"
        measured = f"{rate:.1f}; {len(gaps) + 1} frames in {_WATCH_SECONDS} s"
        yield Row(what, "≥ 24", measured, rate >= 24).of_version(version)
        what = "requests to the server while it plays"
        measured = f"{requests} in {_WATCH_SECONDS} s"
        yield Row(what, "none", measured, not requests).of_version(version)
