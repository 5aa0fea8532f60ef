from contextlib import closing

import pytest

from klsf_core.jobs.pool import Pool
from pages.parts.run.export import last_state
from tests.jobs.test_pool import ENDLESS
from tests.support import eventually


@pytest.mark.slow
def test_a_run_whose_worker_was_killed_is_not_saved_as_stopped_by_the_user():
    with closing(Pool(1)) as pool:
        for end, reason in (
            (lambda run: run.stop(), "user"),
            (lambda run: run.host.kill(), "worker"),
        ):
            run = pool.submit(ENDLESS)
            eventually(lambda run=run: run.report)
            end(run)
            assert run.wait(60)
            result = last_state(run).result(ENDLESS.instance, ENDLESS.k, ENDLESS.settings)
            assert result.stop_reason == reason
