"""Starts the real app and drives it in Chromium, for benchmarks and for browser tests."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import IO, NamedTuple

import psutil
from playwright.sync_api import Browser, Locator, Page, ViewportSize, sync_playwright

PROJECTOR: ViewportSize = {"width": 1366, "height": 768}
ENDLESS = "time_limit=600&pace=full&run=1"
# What is there once each page has drawn.
PAGE_MARKS = {
    "Instance": ".st-key-picture-first .st-key-forest canvas",
    "Learn": ".klsf-lit",
    "Experiments": ".st-key-study-overview .klsf-facts",
    "Compare": ".st-key-contestants .klsf-dot",
    "Home": ".klsf-panel svg",
    "Run": ".klsf-run-plots svg[role=img]",
}
_QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


class App(NamedTuple):
    url: str
    process: psutil.Process

    def worker_load(self, seconds: float = 0.5) -> float:
        """How many cores its solver processes are using."""

        def used() -> float:
            return sum(sum(child.cpu_times()[:2]) for child in self.process.children(True))

        before = used()
        time.sleep(seconds)
        return (used() - before) / seconds


@contextmanager
def running_app(
    *arguments: str,
    command: Sequence[str] = (sys.executable, "-m", "klsf_core"),
    folder: Path | None = None,
    log: IO[bytes] | int = subprocess.DEVNULL,
    start: Sequence[str] = ("app", "--no-browser", "--port"),
) -> Iterator[App]:
    """`start` comes after the command, and ends with the flag that takes the port."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    full = [*command, *start, str(port), *arguments]
    with subprocess.Popen(full, cwd=folder, stdout=log, stderr=log) as server:
        try:
            while not _is_listening(port):
                if server.poll() is not None:
                    raise RuntimeError(f"The app ended with status {server.returncode}.")
                time.sleep(0.02)
            yield App(f"http://127.0.0.1:{port}", psutil.Process(server.pid))
        finally:
            server.kill()


def _is_listening(port: int) -> bool:
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def chromium(is_for_tests: bool = False) -> Iterator[Browser]:
    """The one named by CHROMIUM, or one on the path, or else Playwright's own.

    Tests prefer the headless shell, which draws no window of its own. Their tabs also share one
    process, which has to compile Streamlit's scripts only once. Benchmarks need a usual browser.
    """
    light = ["chromium-headless-shell"] if is_for_tests else []
    names = os.environ.get("CHROMIUM", ""), *light, "chromium", "chromium-browser", "google-chrome"
    path = next(filter(None, map(shutil.which, names)), None)
    flags = [*_QUIET, "--process-per-site"] if is_for_tests else _QUIET
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=flags)
        yield browser
        browser.close()


def new_page(browser: Browser) -> Page:
    """A visitor with an empty cache."""
    return browser.new_page(viewport=PROJECTOR)


def zoom_in(page: Page, plot: Locator) -> None:
    """Drag over the middle of a run's plot."""
    box = plot.bounding_box()
    assert box
    page.mouse.move(box["x"] + 0.3 * box["width"], box["y"] + 0.25 * box["height"])
    page.mouse.down()
    page.mouse.move(box["x"] + 0.6 * box["width"], box["y"] + 0.55 * box["height"], steps=5)
    page.mouse.up()
    plot.get_by_role("button", name="Show the whole run").wait_for()


def button(page: Page, key: str) -> Locator:
    return page.locator(f".st-key-{key} button:visible")


def run_part(page: Page, name: str) -> Locator:
    """The plots, the tries or the forest of Run's view."""
    return page.locator(f".klsf-run-{name}")


def play_button(page: Page) -> Locator:
    return page.get_by_role("button", name="Play or pause")


def stop_button(page: Page) -> Locator:
    return page.get_by_role("button", name="Stop here")


def fact(page: Page, name: str) -> Locator:
    return page.locator(f'[data-fact^="{name}"] b')


def view(page: Page, key: str) -> Locator:
    return page.locator(f".st-key-{key} .klsf-view")


def go_to(page: Page, title: str) -> None:
    page.locator(".st-key-top-bar a").filter(has_text=title).click()


def choose(page: Page, menu: str, option: str) -> Locator:
    """Opens the menu at that option. A long menu draws only the options in sight."""
    if menu == "Algorithm":
        page.locator('[class*="st-key-algorithm-menu"] button').first.click()
        return page.locator('[class*="st-key-kinds-in"]').get_by_role("button", name=option).first
    box = page.get_by_role("combobox", name=re.compile(rf"(^|\. ){menu}")).first
    box.click()
    box.fill(option)
    return page.get_by_role("option", name=option).first
