"""How the server shares its time among many visitors. Nothing here is timed."""

import threading
from contextlib import suppress

import pytest

from pages.parts.state.arrivals import Arrivals
from pages.parts.state.audience import Audience
from tests.support import eventually

SHORTEST = 0.18


def full_room(clock=lambda: 0.0, students=60):
    audience = Audience(clock)
    for student in range(1, students + 1):
        audience.next_interval(student, SHORTEST)
    return audience


def test_a_lone_visitor_gets_every_frame():
    assert Audience().next_interval(0, SHORTEST) == SHORTEST


def test_a_larger_room_does_not_ask_more_often_in_all():
    def requests_a_second(students, cost):
        audience = full_room(students=students)
        return sum(1 / audience.next_interval(each, SHORTEST, cost) for each in range(students))

    assert requests_a_second(200, 1) == pytest.approx(requests_a_second(50, 1), rel=0.05)
    assert requests_a_second(50, 4) == pytest.approx(requests_a_second(50, 1) / 4)


def test_the_rate_recovers_when_visitors_leave_or_stop_asking():
    now = 0.0
    audience = full_room(lambda: now)
    crowded = audience.next_interval(0, SHORTEST)
    for student in range(1, 31):
        audience.leave(student)
    assert audience.next_interval(0, SHORTEST) == pytest.approx(crowded / 2)
    now = 10.0
    assert audience.next_interval(0, SHORTEST) == SHORTEST


def arrive(arrivals, name, drawn):
    def draw():
        with arrivals.in_order():
            drawn.append(name)

    visitor = threading.Thread(target=draw, daemon=True)
    visitor.start()
    return visitor


def test_a_first_page_waits_for_an_earlier_one_even_if_that_fails():
    arrivals, drawn = Arrivals(at_once=1, patience=600), []
    with suppress(ZeroDivisionError), arrivals.in_order():
        visitor = arrive(arrivals, "second", drawn)
        visitor.join(0.05)
        drawn.append("first")
        raise ZeroDivisionError
    eventually(lambda: drawn == ["first", "second"])


@pytest.mark.parametrize(("at_once", "patience"), [(2, 600), (1, 0.01)])
def test_a_slow_page_does_not_hold_up_the_next(at_once, patience):
    arrivals, drawn = Arrivals(at_once, patience), []
    with arrivals.in_order():
        arrive(arrivals, "second", drawn)
        eventually(lambda: drawn)
