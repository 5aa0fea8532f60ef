import os
import sys
from contextlib import closing
from pathlib import Path

import pytest

from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.jobs.pool import Pool

SHARED = Path(__file__).parents[2] / "shared"
# These slow files go to whichever process is free first, so that both end together. xdist hands
# out the groups with the most tests first, so each must have fewer tests than the browser has.
LAST_FILES = {
    "browser-test_installed",
    "cli-test_judging",
    "formats-test_any_column_order",
    "races-test_curve",
    "races-test_line_ups",
}


@pytest.fixture(scope="session")
def shared():
    if not SHARED.is_dir():
        pytest.skip("the public data is not in ../shared")
    return SHARED


@pytest.fixture(scope="session", autouse=True)
def _own_store(tmp_path_factory):
    os.environ["KLSF_STUDIES"] = str(tmp_path_factory.mktemp("studies"))


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out browser tests and slow ones")


def pytest_ignore_collect(collection_path, config):
    return (config.getoption("--quick") and collection_path.name == "browser") or None


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    """In parallel, one process drives the browser and one runs the rest."""
    is_quick = config.getoption("--quick")
    if is_quick:
        items[:] = [item for item in items if not item.get_closest_marker("slow")]
    for item in items:
        folder = item.path.parent.name
        file = f"{folder}-{item.path.stem}"
        group = "browser" if folder == "browser" else "others"
        item.add_marker(pytest.mark.xdist_group(file if is_quick or file in LAST_FILES else group))


@pytest.fixture(scope="session", autouse=True)
def _give_way_to_the_browser():
    """The app's own solver runs at low priority, and would starve beside the other tests."""
    in_parallel = "PYTEST_XDIST_WORKER" in os.environ and hasattr(os, "nice")
    if in_parallel and not os.environ["PYTEST_CURRENT_TEST"].startswith("tests/browser"):
        os.nice(9)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome = "failed"
    return report


@pytest.fixture(scope="session")
def pool():
    with closing(Pool(2)) as shared_pool:
        yield shared_pool


@pytest.fixture(scope="module")
def app_server():
    """For tests that draw pages in this process. It ends the workers that those pages start."""
    from pages.parts.state.server import server

    yield server()
    server().pool.close()
    server.clear()


@pytest.fixture(autouse=True)
def _keep_main_module():
    """AppTest leaves its page as `__main__`, and each process that Dask starts would run it."""
    main = sys.modules["__main__"]
    yield
    sys.modules["__main__"] = main


@pytest.fixture
def registry():
    """Forgets the plug-ins that a test loads."""
    before = dict(ALGORITHMS)
    yield
    ALGORITHMS.clear()
    ALGORITHMS.update(before)
