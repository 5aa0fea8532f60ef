"""The one rule that says when a plug-in in a worker hangs."""

import pytest

from klsf_core.jobs.plugin_watch import PluginWatch

WATCH = PluginWatch("mine", time_limit=10, stall_seconds=20, load_seconds=60, run_seconds=120)


@pytest.mark.parametrize(
    ("is_loading", "is_stopped", "limit"),
    [(False, False, 30), (True, False, 60), (False, True, 5), (True, True, 5)],
)
def test_silence_is_allowed_up_to_its_limit(is_loading, is_stopped, limit):
    assert WATCH.hang(limit - 0.1, 0, is_loading, is_stopped) is None
    hang = WATCH.hang(limit + 0.1, 0, is_loading, is_stopped)
    assert hang.was_loading == is_loading
    assert "mine" in hang.message
    assert f" {limit} s" in hang.message


def test_a_run_that_is_never_silent_can_still_last_too_long():
    assert WATCH.hang(0, 119, False, False) is None
    assert "120 s" in WATCH.hang(0, 121, False, False).message
