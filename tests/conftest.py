import os
from contextlib import closing
from pathlib import Path

import pytest

from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.jobs.pool import Pool

SHARED = Path(__file__).parents[2] / "shared"


@pytest.fixture(scope="session")
def shared():
    if not SHARED.is_dir():
        pytest.skip("the public data is not in ../shared")
    return SHARED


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


@pytest.fixture
def registry():
    """Forgets the plug-ins that a test loads."""
    before = dict(ALGORITHMS)
    yield
    ALGORITHMS.clear()
    ALGORITHMS.update(before)
