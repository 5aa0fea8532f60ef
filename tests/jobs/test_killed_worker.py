from contextlib import closing

import pytest

from klsf_core.jobs.pool import Pool
from klsf_core.jobs.watched_run import WatchedRun
from tests.jobs.test_watched_run import GRAPH, K, job, whole
from tests.support import eventually


@pytest.mark.slow
def test_a_run_whose_worker_was_killed_is_not_saved_as_stopped_by_the_user():
    with closing(Pool(1)) as pool:
        for end, reason in (
            (lambda run: run.stop(), "user"),
            (lambda run: run.handle.host.kill(), "worker"),
        ):
            run = WatchedRun(pool, job(time_limit=600), "full")
            eventually(lambda run=run: run.collect() or run.moments)
            end(run)
            assert whole(run).end.result(GRAPH, K, run.settings).stop_reason == reason
