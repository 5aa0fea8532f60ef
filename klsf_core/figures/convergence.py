"""Comp(C) above, and q or the algorithm's own state below, on one x axis."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from textwrap import fill
from typing import Any

from klsf_core.figures import palette, style
from klsf_core.figures.style import Figure
from klsf_core.runs.trace import TracePoint

_FEW_POINTS = 150
_TITLE_WIDTH = 12  # letters; the lower plot is short
_MOST_POINTS = 200  # each is an SVG element, redrawn five times a second
# Before a run, by (by_time, log), in powers of ten if log. The slack keeps the axes' ticks apart.
_EMPTY_RANGES = {
    (False, False): [-0.5, 10],
    (False, True): [-0.2, 3],
    (True, False): [-0.05, 1],
    (True, True): [-3.2, 0],
}


@dataclass(frozen=True)
class References:
    floor: int
    greedy: int
    optimum: int | None = None
    lower_bound: int = 0

    @property
    def lowest(self) -> int:
        return max(self.lower_bound, self.floor) if self.optimum is None else self.optimum

    def levels(self) -> dict[str, Any]:
        name = "floor" if self.lowest == self.floor else "bound"
        name = name if self.optimum is None else "optimum"
        return style.levels(
            style.Level("greedy", self.greedy, palette.GREEDY, "dot"),
            style.Level(name, self.lowest, palette.REFERENCE),
        )


def convergence(
    trace: Sequence[TracePoint],
    state_title: str,
    references: References,
    by_time: bool = False,
    log: bool = False,
    run_id: int = 0,
) -> Figure:
    """Zoom is kept from frame to frame while `run_id` and the axis stay the same."""
    points = _sampled([point for point in trace if by_time or not log or point.iteration], log)
    x = [point.seconds if by_time else point.iteration for point in points]
    gains = [(at, point) for at, point in zip(x, points, strict=True) if point.improved]
    gains = gains[1:] if gains and gains[0][1] is trace[0] else gains
    gain_x, few = [at for at, _ in gains], len(trace) < _FEW_POINTS
    star = {"symbol": "star", "size": 15}
    below = {"yaxis": "y2", "showlegend": False}

    state = style.line(state_title, x, (point.state for point in points), palette.STATE, width=2)
    state |= {"mode": "lines+markers" if few else "markers", "marker": {"size": 7 if few else 4}}
    data = [
        style.markers(
            "candidate", x, (p.candidate for p in points), palette.CANDIDATE, size=8 if few else 4
        ),
        style.line("best", x, (point.best for point in points), palette.BEST, shape="hv"),
        style.markers("improved", gain_x, (p.best for _, p in gains), palette.IMPROVEMENT, **star),
        state | below,
        style.markers("improved", gain_x, (p.state for _, p in gains), palette.IMPROVEMENT, **star)
        | below
        | {"cliponaxis": False},
    ]
    limits = [point.state_limit for point in points]
    if any(limits):
        data.append(
            style.line("q_max", x, limits, palette.STATE, dash="dash", width=2) | {"yaxis": "y2"}
        )

    low = references.lowest
    high, hidden_start = _top(trace, references)
    levels = references.levels()
    if hidden_start:
        corner = {"xref": "paper", "yref": "paper", "x": 1, "y": 1, "xanchor": "right"}
        note = {
            "text": f"started at {hidden_start}, off the top",
            "showarrow": False,
            "yanchor": "top",
        }
        levels["annotations"].append(corner | note)
    top_state = max([1, *(max(point.state or 0, point.state_limit or 0) for point in points)])
    padding = 0.06 * (high - low) + 0.2
    x_axis = style.seconds_axis("solver time", log) if by_time else _iteration_axis(x, log)
    if not x:
        x_axis["range"] = _EMPTY_RANGES[by_time, log]
    return style.figure(
        data,
        xaxis=x_axis | {"anchor": "y2"},
        yaxis=style.count_axis(
            "Comp(C)",
            low,
            high,
            domain=[0.36, 1],
            autorangeoptions={"minallowed": low - padding, "maxallowed": high + padding},
        ),
        yaxis2=style.count_axis(
            fill(state_title, _TITLE_WIDTH).replace("\n", "<br>"),
            0,
            2 * top_state,
            domain=[0, 0.3],
            rangemode="tozero",
        ),
        revision=f"convergence {run_id} {by_time} {log} {bool(x)}",
        **levels,
    )


def _top(trace: Sequence[TracePoint], references: References) -> tuple[int, int | None]:
    """The axis's top, and the first Comp if it lies above: a random start flattens the rest."""
    low, comps = references.lowest, [point.candidate for point in trace]
    rest = max([references.greedy, low + 2, *comps[1:]])
    if len(comps) > 1 and comps[0] - low > 2 * (rest - low) + 2:
        return rest + 1 + (rest - low) // 8, comps[0]
    return max([rest, *comps[:1]]), None


def _sampled(points: list[TracePoint], log: bool) -> list[TracePoint]:
    """Every improvement, the last point, and one point for each small stretch of the axis."""
    if len(points) <= _MOST_POINTS:
        return points
    scale = math.log1p if log else float
    # A power of two, so that the sample stays the same from one frame to the next.
    stretch = 2 ** math.ceil(math.log2(scale(points[-1].iteration + 1) / _MOST_POINTS))
    stretches = groupby(points[:-1], key=lambda point: scale(point.iteration) // stretch)
    kept = []
    for number, group in stretches:
        members = list(group)
        # Not always the first, which could lock on to one phase of a cycling q.
        chosen = members[int(number**2 // 3) % len(members)]
        kept += [point for point in members if point is chosen or point.improved]
    return [*kept, points[-1]]


def _iteration_axis(x: list[float], log: bool) -> dict[str, object]:
    if log:
        return style.axis("iteration", type="log", dtick="D2" if x and x[-1] <= 100 else 1)
    return style.axis("iteration", autorangeoptions={"include": [0, 10]})
