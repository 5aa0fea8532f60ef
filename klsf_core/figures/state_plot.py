"""The plot under Comp(C): q, or the algorithm's own state."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from klsf_core.figures import palette, style
from klsf_core.figures.run_axis import RunAxis
from klsf_core.runs.trace import Sweep, TracePoint

Series = dict[str, Any]

FEW_POINTS = 150  # each can be told from the next
_TEETH_ON_LOG_AXIS = 50  # iterations
_STRETCHES = 60
_LEAST_LATEST = 12
_BELOW = {"yaxis": "y2", "showlegend": False}


class Cycles(NamedTuple):
    """What a thinned trace leaves out about q. A sample of a sawtooth shows false patterns."""

    swept: Sequence[Sweep]
    latest: Sequence[TracePoint]


def state_line(title: str, points: Sequence[TracePoint], axis: RunAxis, is_whole: bool) -> Series:
    line = style.line(title, axis.places(points), (p.state for p in points), palette.STATE, width=2)
    size = 7 if len(points) <= _TEETH_ON_LOG_AXIS and not axis.log else 4
    return (
        line
        | _BELOW
        | {"mode": "lines+markers" if is_whole else "markers", "marker": {"size": size}}
    )


def teeth(trace: Sequence[TracePoint], axis: RunAxis) -> list[TracePoint]:
    """The start of a long run, where a log axis has room for every iteration."""
    return [point for point in trace if point.iteration <= _TEETH_ON_LOG_AXIS and axis.log]


def swept_band(trace: Sequence[TracePoint], cycles: Cycles, axis: RunAxis) -> Series:
    """After the teeth, the lowest and highest q of each stretch of iterations."""
    first = max(len(teeth(trace, axis)), 1)
    edges: list[TracePoint] = [trace[first - 1]]
    lows: list[int] = []
    highs: list[int] = []
    is_open = False
    for point, (low, high) in zip(trace[first:], cycles.swept[first:], strict=True):
        if is_open:
            edges.pop()
            low, high = min(low, lows.pop()), max(high, highs.pop())
        start = edges[-1].iteration
        width = start / 8 if axis.log else trace[-1].iteration / _STRETCHES
        # At least one cycle, and the last stretch takes in what is too short to be another.
        width = max(width, point.state_limit or 0)
        is_open = min(point.iteration - start, trace[-1].iteration - point.iteration) < width
        edges.append(point)
        lows.append(low)
        highs.append(high)
    x = [at for at in axis.places(edges) for _ in range(2)][1:-1]
    y = [q for q in (*lows, *reversed(highs)) for _ in range(2)]
    outline = style.line("range of q", x + x[::-1], y, palette.STATE, width=2)
    return outline | {"yaxis": "y2", "fill": "toself", "opacity": 0.45, "hoverinfo": "skip"}


def latest_teeth(cycles: Cycles) -> Series:
    """Two cycles or so, on an axis of their own."""
    count = max(2 * (cycles.latest[-1].state_limit or 0) + 1, _LEAST_LATEST)
    line = state_line("q", cycles.latest[-count:], RunAxis(by_time=False, log=False), is_whole=True)
    return line | {"xaxis": "x2", "marker": {"size": 4}}
