import plotly.graph_objects as go
import pytest

from klsf_core import example, solve
from klsf_core.figures.convergence import References, convergence
from klsf_core.figures.earlier_lines import EarlierRun
from klsf_core.figures.state_plot import Cycles
from klsf_core.runs.trace import Trace, TracePoint

LEVELS = References(floor=1, greedy=5, optimum=3)
AXES = [{}, {"by_time": True}, {"by_evaluations": True}]


def faint_lines(figure):
    return [each for each in figure["data"] if each.get("zorder") == -1]


@pytest.mark.parametrize("log", [False, True])
@pytest.mark.parametrize("axis", AXES)
def test_the_current_run_alone_sets_the_axes(axis, log):
    long, short = (solve(example(), seed=each, max_iterations=each) for each in (2000, 12))
    alone = convergence(short.trace, "q", LEVELS, log=log, **axis)
    earlier = [EarlierRun("long", long.trace)]
    both = convergence(short.trace, "q", LEVELS, log=log, earlier=earlier, **axis)
    go.Figure(both)
    assert both["layout"] == alone["layout"] | {"showlegend": True}
    (line,), own_x = faint_lines(both), alone["data"][1]["x"]
    assert line["name"] == f"long: ended at {long.components}"
    assert all(x is None or (own_x[0] if log else 0) <= x <= own_x[-1] for x in line["x"])


def test_a_cut_line_ends_at_what_that_run_had_by_then():
    long, short = solve(example(), max_iterations=2000), solve(example(), max_iterations=2)
    assert short.components > long.components
    figure = convergence(short.trace, "q", LEVELS, earlier=[EarlierRun("long", long.trace)])
    (line,) = faint_lines(figure)
    assert (line["x"][-1], line["y"][-1]) == (2, short.components)


@pytest.mark.parametrize("axis", AXES)
def test_another_algorithm_is_never_drawn_by_iteration(axis):
    genetic, pilot = solve(example(), 5, "ga", max_iterations=500), solve(example(), 5, "pilot")
    earlier = [EarlierRun("GA", genetic.trace, is_same_algorithm=False)]
    figure = convergence(pilot.trace, "depth", LEVELS, earlier=earlier, **axis)
    assert len(faint_lines(figure)) == (1 if axis else 0)
    assert ("evaluations or time" in figure["layout"]["xaxis"]["title"]["text"]) == (not axis)


def test_a_run_with_no_state_has_no_lower_plot():
    trace = solve(example(), 5, "gvns", shake="none", max_iterations=200).trace
    figure = convergence(trace, None, LEVELS)
    assert [each["name"] for each in figure["data"]] == ["candidate", "best", "improved"]
    assert "yaxis2" not in figure["layout"]


def cycling(q_max, iterations):
    trace = Trace()
    for at in range(iterations + 1):
        trace.add(TracePoint(at, (at + 1) / 1000, 4, 4, at % q_max + 1, q_max, not at, 10 * at + 1))
    return trace


def with_earlier_q(current, earlier, **axis):
    figure = convergence(
        current.points(),
        "q",
        LEVELS,
        cycles=Cycles(current.sweeps(), current.latest()),
        earlier=[EarlierRun("earlier", earlier.points(), swept=earlier.sweeps())],
        **axis,
    )
    go.Figure(figure)
    return figure


def test_a_short_plot_shows_each_q_of_an_earlier_run_in_the_style_of_its_comp():
    comp, q = faint_lines(with_earlier_q(cycling(2, 6), cycling(4, 5000)))
    assert (q["yaxis"], q["y"][:7], q["x"][-1]) == ("y2", [1, 2, 3, 4, 1, 2, 3], 6)
    assert comp["name"] == "earlier: ended at 4"
    assert all(q["line"][key] == comp["line"][key] for key in ("color", "dash"))


@pytest.mark.parametrize("log", [False, True])
@pytest.mark.parametrize("axis", AXES)
def test_a_long_plot_shows_the_highest_q_and_no_false_pattern(axis, log):
    figure = with_earlier_q(cycling(2, 8000), cycling(16, 20_000), log=log, **axis)
    q = faint_lines(figure)[1]
    assert set(q["y"][16:]) == {16}
    assert q["y"] == sorted(q["y"])  # it never improves, so its highest q never falls
    assert "only its highest q" in figure["layout"]["xaxis"]["title"]["text"]
    assert q["x"] == sorted(q["x"])
    assert q["x"][-1] == figure["data"][1]["x"][-1]


def test_q_is_drawn_only_if_both_runs_have_one():
    run = cycling(4, 30)
    with_q, without = (
        EarlierRun("a", run.points(), swept=run.sweeps()),
        EarlierRun("b", run.points()),
    )
    cycles = Cycles(run.sweeps(), run.latest())
    for figure in (
        convergence(run.points(), "depth", LEVELS, earlier=[with_q]),
        convergence(run.points(), "q", LEVELS, cycles=cycles, earlier=[without]),
    ):
        assert [each.get("yaxis") for each in faint_lines(figure)] == [None]
