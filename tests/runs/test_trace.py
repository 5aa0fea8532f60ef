import random
from itertools import pairwise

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


def test_sweeps_hold_the_range_of_what_was_thinned_away():
    rng = random.Random(1)
    trace, states = Trace(), [rng.randrange(10_000) for _ in range(30_000)]
    for step, state in enumerate(states):
        trace.add(TracePoint(step, 0.0, 9, 9, state, None, False))
    ends = [point.iteration + 1 for point in trace.points()]
    stretches = [states[start:end] for start, end in pairwise([0, *ends])]
    assert list(trace.sweeps()) == [(min(each), max(each)) for each in stretches]
    assert trace.points()[-1] == trace.newest
