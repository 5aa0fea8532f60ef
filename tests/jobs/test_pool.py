import pytest

from klsf_core import InputError, example
from klsf_core.comparison.contestants import contestant
from klsf_core.jobs import pool as pools
from klsf_core.jobs.live_run import LiveRun
from klsf_core.jobs.recorded_run import RecordedRun
from klsf_core.races.budget import Budget
from klsf_core.races.race import Race
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule
from tests.support import eventually

ENDLESS = LiveRun(example(), 5, Settings(stop=StopRule(time_limit=600)))


def wait_for_next_message(run):
    heard_at = run.heard_at
    eventually(lambda: run.heard_at > heard_at)


def test_pause_resume_and_stop(pool):
    run = pool.submit(RecordedRun(ENDLESS.instance, ENDLESS.k, ENDLESS.settings))
    eventually(lambda: run.report)
    run.control(paused=True)

    def is_still():
        before = run.report.moments[-1].iteration
        for _ in range(2):
            wait_for_next_message(run)
        return run.report.moments[-1].iteration == before

    eventually(is_still)
    paused_at = run.report.moments[-1].iteration
    run.control(paused=False)
    eventually(lambda: run.report.moments[-1].iteration > paused_at)
    run.stop()
    assert run.wait(60)
    assert (run.error, run.report.end.stop_reason, pool.job_count) == (None, "user", 0)


def test_the_cap_refuses_more_work_and_a_race_leaves_nothing_behind(pool, monkeypatch):
    monkeypatch.setattr(pools, "MAX_JOBS_PER_WORKER", 2)
    with pytest.raises(InputError, match="busy"):
        Race(pool, example(), 5, [contestant("bvns")] * 5, [1], Budget(600, in_seconds=True))
    eventually(lambda: pool.job_count == 0)
