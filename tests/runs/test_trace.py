from klsf_core.runs.trace import Trace, TracePoint


def test_bounded_but_keeps_improvements_the_end_and_every_q():
    trace, improvements = Trace(), {5, 777, 123_456}
    for step in range(300_000):
        trace.add(TracePoint(step, step / 1000, 9, 9, 1 + step % 8, 8, step in improvements))
    points = trace.points()
    assert 400 < len(points) < 1100
    assert {point.iteration for point in points if point.improved} == improvements
    assert points[-1].iteration == 299_999
    assert [point.iteration for point in points] == sorted({point.iteration for point in points})
    assert {point.state for point in points[-100:]} == set(range(1, 9))
