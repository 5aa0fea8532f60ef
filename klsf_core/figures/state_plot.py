"""The plot under Comp(C): q, or the algorithm's own state."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from klsf_core.figures import palette, style
from klsf_core.figures.run_axis import RunAxis
from klsf_core.runs.trace import Sweep, TracePoint

Series = dict[str, Any]

FEW_POINTS = 150  # with fewer than this, each point can be seen separately
_OPENING_ON_LOG_AXIS = 50  # iterations
_STRETCHES = 60
_LEAST_LATEST = 12
_BELOW = {"yaxis": "y2", "showlegend": False}


class Cycles(NamedTuple):
    """The facts about q that are lost when a long trace is sampled.

    q rises and falls back in cycles, so a sample of it would show false patterns.
    """

    swept: Sequence[Sweep]
    latest: Sequence[TracePoint]


def state_line(title: str, points: Sequence[TracePoint], axis: RunAxis, is_whole: bool) -> Series:
    """Plot the state. The points are joined only if `is_whole` says that none is missing."""
    line = style.line(title, axis.places(points), (p.state for p in points), palette.STATE, width=2)
    size = 7 if len(points) <= _OPENING_ON_LOG_AXIS and not axis.log else 4
    return (
        line
        | _BELOW
        | {"mode": "lines+markers" if is_whole else "markers", "marker": {"size": size}}
    )


def opening_points(trace: Sequence[TracePoint], axis: RunAxis) -> list[TracePoint]:
    """Return the first points of a long run if the axis is a log axis, which has room for them."""
    return [point for point in trace if point.iteration <= _OPENING_ON_LOG_AXIS and axis.log]


def swept_ranges(
    trace: Sequence[TracePoint], swept: Sequence[Sweep], axis: RunAxis, skipped: int
) -> tuple[list[float], list[int], list[int]]:
    """Cut the run into stretches, after its first `skipped` points.

    Return the start and the end of each stretch on the axis, its lowest q, and its highest q.
    """
    first = max(skipped, 1)
    edges: list[TracePoint] = [trace[first - 1]]
    lows: list[int] = []
    highs: list[int] = []
    is_open = False
    for point, (low, high) in zip(trace[first:], swept[first:], strict=True):
        if is_open:
            edges.pop()
            low, high = min(low, lows.pop()), max(high, highs.pop())
        start = edges[-1].iteration
        width = start / 8 if axis.log else trace[-1].iteration / _STRETCHES
        # Each stretch covers at least one cycle. A short rest joins the last stretch.
        width = max(width, point.state_limit or 0)
        is_open = min(point.iteration - start, trace[-1].iteration - point.iteration) < width
        edges.append(point)
        lows.append(low)
        highs.append(high)
    return [at for at in axis.places(edges) for _ in range(2)][1:-1], lows, highs


def swept_band(trace: Sequence[TracePoint], cycles: Cycles, axis: RunAxis) -> Series:
    """Return a band from the lowest q to the highest, for the run after its opening points."""
    x, lows, highs = swept_ranges(trace, cycles.swept, axis, len(opening_points(trace, axis)))
    y = [q for q in (*lows, *reversed(highs)) for _ in range(2)]
    outline = style.line("range of q", x + x[::-1], y, palette.STATE, width=2)
    return outline | {"yaxis": "y2", "fill": "toself", "opacity": 0.45, "hoverinfo": "skip"}


def latest_cycles(cycles: Cycles) -> Series:
    """Plot about the last two cycles of q, on an axis of their own."""
    count = max(2 * (cycles.latest[-1].state_limit or 0) + 1, _LEAST_LATEST)
    line = state_line("q", cycles.latest[-count:], RunAxis(by_time=False, log=False), is_whole=True)
    return line | {"xaxis": "x2", "marker": {"size": 4}}
