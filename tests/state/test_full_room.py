"""How the server shares its time among many visitors. Nothing here is timed."""

import pytest

from pages.parts.state.audience import Audience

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
