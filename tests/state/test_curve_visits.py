"""Visitors share a q_max curve, and its work stops when the last of them leaves."""

from types import SimpleNamespace

import pytest

from klsf_core import generate
from klsf_core.races.budget import Budget
from klsf_core.races.curve.curve_plan import plan_curve
from klsf_core.races.race_plan import RacePlan
from klsf_core.scenarios.links import follow_link
from pages.parts.state import curves, session
from pages.parts.state.audience import Audience
from pages.parts.state.session import Session
from pages.parts.state.shared import Shared


@pytest.fixture(autouse=True)
def _server(pool, monkeypatch):
    own = SimpleNamespace(pool=pool, audience=Audience())
    for module in (curves, session):
        monkeypatch.setattr(module, "server", lambda: own)
    monkeypatch.setattr(curves, "_curves", Shared(5))


def watch(visitor, evaluations):
    instance = generate(100, 100, 0.05, 3)  # each visitor has a copy of their own
    plan = plan_curve(instance, 20, RacePlan(budget=Budget(evaluations)))
    return visitor.curve.watch(instance, plan)


def test_the_work_stops_when_the_last_visitor_leaves(pool):
    first, second = (Session(follow_link({})[0], "Compare") for _ in range(2))
    work = watch(first, 10**12)
    assert watch(second, 10**12) is work
    first.turn_to("Run")
    assert (first.is_working, second.is_working) == (False, True)
    assert not work.wait(0.3)
    second.change(k=2)
    assert work.wait(60)
    assert pool.job_count == 0


def test_other_settings_stop_the_old_curve_and_a_whole_one_is_kept():
    visitor = Session(follow_link({})[0], "Compare")
    endless = watch(visitor, 10**12)
    short = watch(visitor, 5_000)
    assert endless.wait(60)
    assert short.wait(60)
    visitor.turn_to("Run")
    assert watch(visitor, 5_000).is_whole
    assert not visitor.is_working
