"""How the server shares its time among many visitors. Nothing here is timed."""

import threading

import pytest

from pages.parts.state.audience import Audience
from pages.parts.state.turns import Turns, Urgency
from tests.support import eventually

SHORTEST, FRAME = 0.18, 0.01


def full_room(clock=lambda: 0.0):
    audience = Audience(clock)
    for student in range(1, 61):
        audience.next_interval(student, SHORTEST, FRAME)
    return audience


def test_a_lone_visitor_gets_every_frame_however_dear():
    audience = Audience()
    assert [audience.next_interval(0, SHORTEST, cost) for cost in (FRAME, 5)] == [SHORTEST] * 2


@pytest.mark.parametrize("cost", [FRAME, 10 * FRAME])
def test_the_frames_of_a_full_room_take_about_half_of_the_time(cost):
    audience = full_room()
    share = sum(cost / audience.next_interval(each, SHORTEST, cost) for each in range(1, 61))
    assert share == pytest.approx(0.5, rel=0.05)


def test_the_rate_recovers_when_visitors_leave_or_stop_asking():
    now = 0.0
    audience = full_room(lambda: now)
    crowded = audience.next_interval(0, SHORTEST, FRAME)
    for student in range(1, 31):
        audience.leave(student)
    assert audience.next_interval(0, SHORTEST, FRAME) == pytest.approx(crowded / 2)
    now = 10.0
    assert audience.next_interval(0, SHORTEST, FRAME) == SHORTEST


def queue_up(turns, urgency, drawn):
    def draw():
        with turns.turn(urgency):
            drawn.append(urgency)

    threading.Thread(target=draw, daemon=True).start()


def test_clicks_go_before_new_pages_and_those_before_frames():
    turns, drawn = Turns(longest_seconds=600), []
    with turns.turn(Urgency.FRAME):
        for urgency in reversed(Urgency):
            queue_up(turns, urgency, drawn)
            eventually(lambda urgency=urgency: turns.waiting_for(urgency))
        assert drawn == []
    eventually(lambda: drawn == [Urgency.CLICK, Urgency.ARRIVAL, Urgency.FRAME])


def test_a_slow_page_does_not_hold_up_the_others():
    turns, drawn = Turns(longest_seconds=0.01), []
    with turns.turn(Urgency.CLICK):
        queue_up(turns, Urgency.FRAME, drawn)
        eventually(lambda: drawn)


def test_a_page_that_fails_gives_up_its_turn():
    turns, drawn = Turns(longest_seconds=600), []
    with pytest.raises(ZeroDivisionError), turns.turn(Urgency.CLICK):
        raise ZeroDivisionError
    queue_up(turns, Urgency.FRAME, drawn)
    eventually(lambda: drawn)
