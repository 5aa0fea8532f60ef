"""How soon each line-up opens side by side, and how long and how large its GIF is."""

import time
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Locator, Page

from benchmarks.browser import button, chromium, new_page, running_app
from benchmarks.common import Options, Row
from klsf_core.races.line_ups import LINE_UPS


def side_by_side(options: Options) -> Iterator[Row]:
    """Measure each line-up once, on a server that has not made its runs before."""
    waits, gifs = {}, {}
    with running_app() as app, chromium() as browser:
        page = new_page(browser)
        page.goto(f"{app.url}/Run?run=1")
        button(page, "export").click(timeout=300_000)
        gifs["Run"] = _saved(page, page.get_by_role("button", name="Animation, GIF"))
        for name in LINE_UPS:
            page.goto(f"{app.url}/Compare?line_up={name}")
            button(page, "race-button").wait_for()
            started = time.perf_counter()
            page.get_by_text("Side by side", exact=True).click()
            page.locator(".klsf-lane-forest canvas").nth(2).wait_for()
            waits[name] = time.perf_counter() - started
            gifs[name] = _saved(page, page.get_by_label("Save as an animated GIF"))
    slowest = max(waits, key=waits.__getitem__)
    measured = f"{waits[slowest]:.2f} s for the slowest of {len(waits)}, `{slowest}`"
    yield Row("side by side, from the click", "≤ 2 s", measured, waits[slowest] <= 2)
    seconds, megabytes = map(max, zip(*gifs.values(), strict=True))
    measured = f"at most {seconds:.1f} s and {megabytes:.1f} MB"
    what = "the GIF of each line-up, and of the default run"
    yield Row(what, "≤ 10 s, < 8 MB", measured, seconds <= 10 and megabytes < 8)


def _saved(page: Page, save: Locator) -> tuple[float, float]:
    """Press a button that saves a file. Return the seconds that it took, and the megabytes."""
    save.wait_for()
    started = time.perf_counter()
    with page.expect_download(timeout=120_000) as download:
        save.click()
    size = Path(download.value.path()).stat().st_size
    return time.perf_counter() - started, size / 10**6
