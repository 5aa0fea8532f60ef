import re

import pytest
from playwright.sync_api import expect

from benchmarks.browser import PROJECTOR, chromium, running_app
from klsf_core.runs.warmup import compile_kernels
from tests.browser.console import ConsoleErrors
from tests.support import ROOT, SAMPLES

expect.set_options(timeout=30_000)
OUTSIDE = re.compile(r"^(?!\w+://127\.0\.0\.1[:/]|blob:|data:|file:|about:)")


@pytest.fixture(scope="session")
def console():
    return ConsoleErrors()


@pytest.fixture(scope="session")
def window(console):
    """One for all tests, so that scripts stay cached. Each tab is still a visitor of its own."""
    with chromium(is_for_tests=True) as browser:
        console.listen_to(browser)
        context = browser.new_context(viewport=PROJECTOR)
        # This empty tab keeps the site's process alive, with its compiled scripts.
        keeper = context.new_page()
        keeper.route("**", lambda route: route.fulfill(body="", content_type="text/html"))
        keeper.goto("http://127.0.0.1/")
        yield context


@pytest.fixture(autouse=True)
def clean_console(console, request):
    """The test fails on any error in the console of any tab."""
    yield
    errors = console.take(bool(request.node.get_closest_marker("breaks_network")))
    assert not errors, f"The browser's console has errors: {errors}"


@pytest.fixture(scope="session")
def server_log(tmp_path_factory):
    return tmp_path_factory.mktemp("server") / "log"


@pytest.fixture(scope="session")
def app(server_log):
    compile_kernels()
    plugins = [
        "--plugin",
        str(ROOT / "docs/annealing.py"),
        "--plugin",
        str(SAMPLES / "faulty_plugins.py"),
        "--lesson",
        str(SAMPLES / "lesson.md"),
    ]
    with open(server_log, "wb") as log, running_app(*plugins, folder=ROOT, log=log) as running:
        yield running


@pytest.fixture
def open_tab(window):
    """Opens an address. The test fails on any request off loopback, or any error in the page."""
    pages, faults = [], []

    def check(request):
        if OUTSIDE.match(request.url):
            faults.append(f"outside request: {request.url}")

    def opened(url):
        page = window.new_page()
        pages.append(page)
        page.on("request", check)
        page.on("websocket", check)
        page.on("pageerror", lambda error: faults.append(f"script error: {error}"))
        page.goto(url)
        return page

    yield opened
    window.set_offline(False)
    for page in pages:
        if not page.is_closed():
            faults += page.get_by_test_id("stException").all_inner_texts()
            page.close()
    assert not faults


@pytest.fixture
def visit(app, open_tab, server_log):
    start = server_log.stat().st_size
    yield lambda path: open_tab(f"{app.url}/{path}")
    assert "Traceback" not in server_log.read_bytes()[start:].decode()
