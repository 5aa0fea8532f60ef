"""Comp(C) above, and q or the algorithm's own state below, on one x axis."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from textwrap import fill
from typing import Any, NamedTuple

from klsf_core.figures import palette, state_plot, style
from klsf_core.figures.run_axis import RunAxis
from klsf_core.figures.state_plot import FEW_POINTS, Cycles
from klsf_core.figures.style import Figure
from klsf_core.runs.trace import TracePoint

_TITLE_WIDTH = 12  # letters; the lower plot is short
_MOST_POINTS = 200  # each is an SVG element, redrawn five times a second
_MAIN_WIDTH = 0.81  # of the chart, when the latest iterations stand beside the run
_EARLIER_DASHES = ("solid", "dash", "dot", "dashdot")
_REMARK_WIDTH = 42  # letters


class EarlierRun(NamedTuple):
    name: str
    trace: Sequence[TracePoint]


@dataclass(frozen=True)
class References:
    floor: int
    greedy: int | None  # None: hidden
    optimum: int | None = None
    lower_bound: int = 0

    @property
    def lowest(self) -> int:
        return max(self.lower_bound, self.floor) if self.optimum is None else self.optimum

    def levels(self, right: float = 1) -> dict[str, Any]:
        name = "floor" if self.lowest == self.floor else "bound"
        name = name if self.optimum is None else "optimum"
        return style.levels(
            *([style.Level("greedy", self.greedy, palette.GREEDY, "dot")] if self.greedy else []),
            style.Level(name, self.lowest, palette.REFERENCE),
            right=right,
        )


def convergence(
    trace: Sequence[TracePoint],
    state_title: str,
    references: References,
    by_time: bool = False,
    log: bool = False,
    run_id: int = 0,
    *,
    by_evaluations: bool = False,
    cycles: Cycles | None = None,
    earlier: Sequence[EarlierRun] = (),
    remark: str = "",
) -> Figure:
    """Zoom is kept from frame to frame while `run_id` and the axis stay the same."""
    axis, points = RunAxis(by_time, log, by_evaluations), _sampled(list(trace), log)
    x, few = axis.places(points), len(trace) < FEW_POINTS
    gains = [point for point in points[1:] if point.improved]
    gain_x, star = axis.places(gains), {"symbol": "star", "size": 15}
    thinned = None if few else cycles
    state_points = state_plot.teeth(trace, axis) if thinned else points
    data = [
        style.markers(
            "candidate", x, (p.candidate for p in points), palette.CANDIDATE, size=8 if few else 4
        ),
        style.line("best", x, (point.best for point in points), palette.BEST, shape="hv"),
        style.markers("improved", gain_x, (p.best for p in gains), palette.IMPROVEMENT, **star),
        state_plot.state_line(state_title, state_points, axis, few or bool(thinned)),
        style.markers("improved", gain_x, (p.state for p in gains), palette.IMPROVEMENT, **star)
        | {"yaxis": "y2", "showlegend": False, "cliponaxis": False, "zorder": 1},
    ]
    limits = [point.state_limit for point in points]
    if any(limits):
        data.append(
            style.line(
                f"{state_title.split(',')[0]}_max", x, limits, palette.STATE, dash="dash", width=2
            )
            | {"yaxis": "y2"}
        )
    ends = [*trace[-1:], *(run.trace[-1] for run in earlier if run.trace)]
    layout = references.levels(_MAIN_WIDTH if thinned else 1)
    layout["xaxis"] = axis.layout(ends) | {
        "anchor": "y2",
        "domain": [0, _MAIN_WIDTH if thinned else 1],
    }
    if thinned:
        latest = state_plot.latest_teeth(thinned)
        data += [state_plot.swept_band(trace, thinned, axis), latest]
        beside = {"domain": [_MAIN_WIDTH + 0.02, 1], "showticklabels": False, "showgrid": False}
        layout["xaxis2"] = style.axis(
            f"last {len(latest['x'])}", anchor="y2", fixedrange=True, **beside
        )
    data += [_earlier_line(run, place, axis) for place, run in enumerate(reversed(earlier))]

    low, (high, hidden_start) = references.lowest, _top(trace, references)
    low, high = min([low, *(p.best for p in ends)]), max([high, *(p.best for p in ends)])
    if hidden_start:
        text = f"started at {hidden_start}, off the top"
        right = layout["xaxis"]["domain"][1]
        layout["annotations"].append(style.note(text, right, 1, xanchor="right", yanchor="top"))
    if remark:
        layout["annotations"].append(style.note(_wrapped(remark, _REMARK_WIDTH), 0.55, 0.7))
    top_state = max([1, *(max(point.state or 0, point.state_limit or 0) for point in points)])
    padding = 0.06 * (high - low) + 0.2
    shown = {"minallowed": low - padding, "maxallowed": high + padding}
    return style.figure(
        data,
        revision=f"convergence {run_id} {axis} {bool(x)}",
        yaxis=style.count_axis("Comp(C)", low, high, domain=[0.36, 1], autorangeoptions=shown),
        yaxis2=style.count_axis(
            _wrapped(state_title, _TITLE_WIDTH),
            0,
            2 * top_state,
            domain=[0, 0.3],
            rangemode="tozero",
        ),
        **layout,
    )


def _wrapped(text: str, width: int) -> str:
    return style.literal(fill(text, width)).replace("\n", "<br>")


def _earlier_line(run: EarlierRun, place: int, axis: RunAxis) -> dict[str, Any]:
    points = [*(point for point in run.trace if point.improved), *run.trace[-1:]]
    dash, best = _EARLIER_DASHES[place % len(_EARLIER_DASHES)], (point.best for point in points)
    line = style.line(
        run.name,
        axis.places(points),
        best,
        palette.EARLIER[place % len(palette.EARLIER)],
        shape="hv",
        dash=dash,
        width=5,
    )
    return line | {"opacity": 0.4, "zorder": -1}


def _top(trace: Sequence[TracePoint], references: References) -> tuple[int, int | None]:
    """The axis's top, and the first Comp if it lies above: a random start flattens the rest."""
    low, comps = references.lowest, [point.candidate for point in trace]
    rest = max([references.greedy or 0, low + 2, *comps[1:]])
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
