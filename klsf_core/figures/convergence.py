"""The chart of one run: Comp(C) above, and q or the algorithm's own state below."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from textwrap import fill
from typing import Any

from klsf_core.figures import palette, state_plot, style
from klsf_core.figures.earlier_lines import MOST_ZIGZAG, EarlierRun, earlier_lines
from klsf_core.figures.run_axis import RunAxis
from klsf_core.figures.state_plot import FEW_POINTS, Cycles
from klsf_core.figures.style import Figure
from klsf_core.runs.trace import TracePoint

_TITLE_WIDTH = 12  # letters; the lower plot is short
_MOST_POINTS = 200  # each is an SVG element, redrawn five times a second
_MAIN_WIDTH = 0.81  # of the chart, when the latest iterations stand beside the run
_NOTE_WIDTH = 42  # letters
_OTHER_ALGORITHMS = "To compare algorithms, set View to evaluations or time."
_HIGHEST_Q = "For an earlier run, the line shows only its highest q."


@dataclass(frozen=True)
class References:
    """The values that a run is compared with: floor, greedy, optimum and lower bound."""

    floor: int
    greedy: int | None  # None hides its line
    optimum: int | None = None
    lower_bound: int = 0

    @property
    def lowest(self) -> int:
        """The highest number that Comp is known never to go below."""
        return max(self.lower_bound, self.floor) if self.optimum is None else self.optimum

    def levels(self, right: float = 1) -> dict[str, Any]:
        """Return the layout that draws these values as horizontal lines."""
        name = "floor" if self.lowest == self.floor else "bound"
        name = name if self.optimum is None else "optimum"
        return style.levels(
            *([style.Level("greedy", self.greedy, palette.GREEDY, "dot")] if self.greedy else []),
            style.Level(name, self.lowest, palette.REFERENCE),
            right=right,
        )


def convergence(
    trace: Sequence[TracePoint],
    state_title: str | None,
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
    """Plot a run's progress. With no `state_title` there is no lower plot.

    Only the current run sets the range of the axes, except that the q axis has room for earlier
    runs. The zoom is kept from frame to frame while `run_id` and the kind of axis stay the same.
    """
    axis, points = RunAxis(by_time, log, by_evaluations), _sampled(list(trace), log)
    x, few = axis.places(points), len(trace) < FEW_POINTS
    improvements = [point for point in points[1:] if point.improved]
    thinned = cycles if state_title and not few else None
    data = [
        style.markers(
            "candidate", x, (p.candidate for p in points), palette.CANDIDATE, size=8 if few else 4
        ),
        style.line("best", x, (point.best for point in points), palette.BEST, shape="hv"),
        _stars(improvements, (point.best for point in improvements), axis),
    ]
    lines = earlier_lines(earlier, trace, axis, with_q=bool(state_title and cycles))
    earlier_q = [q or 0 for line in lines if line.get("yaxis") == "y2" for q in line["y"]]
    lower_height = 0.42 if earlier_q else 0.3  # of the chart; several lines need more room
    width = _MAIN_WIDTH if thinned else 1
    layout = references.levels(width)
    layout["xaxis"] = axis.layout(trace[-1:]) | {"domain": [0, width]}
    if state_title:
        state_points = state_plot.opening_points(trace, axis) if thinned else points
        data += [
            state_plot.state_line(state_title, state_points, axis, few or bool(thinned)),
            _stars(improvements, (point.state for point in improvements), axis)
            | {"yaxis": "y2", "showlegend": False, "cliponaxis": False, "zorder": 1},
            *_state_limit(state_title, points, axis),
        ]
        layout["xaxis"]["anchor"] = "y2"
        layout["yaxis2"] = _state_axis(state_title, points, max(earlier_q, default=1))
        layout["yaxis2"]["domain"] = [0, lower_height]
    if thinned:
        latest = state_plot.latest_cycles(thinned)
        data += [state_plot.swept_band(trace, thinned, axis), latest]
        beside = {"domain": [_MAIN_WIDTH + 0.02, 1], "showticklabels": False, "showgrid": False}
        layout["xaxis2"] = style.axis(
            f"last {len(latest['x'])}", anchor="y2", fixedrange=True, **beside
        )
    if lines:
        data += lines
        layout["showlegend"] = True  # Plotly would hide a legend of one entry
    hint = _HIGHEST_Q if earlier_q and trace[-1].iteration > MOST_ZIGZAG else ""
    if not all(run.fits(axis) for run in earlier):
        hint = _OTHER_ALGORITHMS
    if hint:
        layout["xaxis"]["saved_title"] = layout["xaxis"]["title"]["text"]
        layout["xaxis"]["title"]["text"] += f'<br><span style="font-size:0.8em">{hint}</span>'

    high, hidden_start = _top(trace, references)
    low = min([references.lowest, *(point.best for point in trace[-1:])])
    high = max([high, *(point.best for point in trace[-1:])])
    if hidden_start:
        text = f"started at {hidden_start}, above the chart"
        right = layout["xaxis"]["domain"][1]
        layout["annotations"].append(style.note(text, right, 1, xanchor="right", yanchor="top"))
    if remark:
        layout["annotations"].append(style.note(_wrapped(remark, _NOTE_WIDTH), 0.55, 0.7))
    padding = 0.06 * (high - low) + 0.2
    shown = {"minallowed": low - padding, "maxallowed": high + padding}
    domain = [lower_height + 0.06 if state_title else 0, 1]
    return style.figure(
        data,
        revision=f"convergence {run_id} {axis} {bool(x)}",
        yaxis=style.count_axis("Comp(C)", low, high, domain=domain, autorangeoptions=shown),
        **layout,
    )


def _stars(
    improvements: Sequence[TracePoint], y: Iterable[int | None], axis: RunAxis
) -> dict[str, Any]:
    x = axis.places(improvements)
    return style.markers("improved", x, y, palette.IMPROVEMENT, symbol="star", size=15)


def _state_limit(title: str, points: Sequence[TracePoint], axis: RunAxis) -> list[dict[str, Any]]:
    """Return the line for the state's limit, such as q_max, if the algorithm has one."""
    name, limits = f"{title.split(',')[0]}_max", [point.state_limit for point in points]
    line = style.line(name, axis.places(points), limits, palette.STATE, dash="dash", width=2)
    return [line | {"yaxis": "y2"}] if any(limits) else []


def _state_axis(title: str, points: Sequence[TracePoint], least_top: int) -> dict[str, Any]:
    top = max([1, least_top, *(max(point.state or 0, point.state_limit or 0) for point in points)])
    return style.count_axis(_wrapped(title, _TITLE_WIDTH), 0, 2 * top, rangemode="tozero")


def _wrapped(text: str, width: int) -> str:
    return style.literal(fill(text, width)).replace("\n", "<br>")


def _top(trace: Sequence[TracePoint], references: References) -> tuple[int, int | None]:
    """Return the top of the axis, and the first Comp if it lies above the top.

    A random start can be so high that showing it would flatten the rest of the chart.
    """
    low, comps = references.lowest, [point.candidate for point in trace]
    rest = max([references.greedy or 0, low + 2, *comps[1:]])
    if len(comps) > 1 and comps[0] - low > 2 * (rest - low) + 2:
        return rest + 1 + (rest - low) // 8, comps[0]
    return max([rest, *comps[:1]]), None


def _sampled(points: list[TracePoint], log: bool) -> list[TracePoint]:
    """Keep every improvement, the last point, and one point for each small part of the axis."""
    if len(points) <= _MOST_POINTS:
        return points
    scale = math.log1p if log else float
    # A power of two, so that the sample stays the same from one frame to the next.
    stretch = 2 ** math.ceil(math.log2(scale(points[-1].iteration + 1) / _MOST_POINTS))
    stretches = groupby(points[:-1], key=lambda point: scale(point.iteration) // stretch)
    kept = []
    for number, group in stretches:
        members = list(group)
        # Always taking the first could show the same q each time, because q goes in cycles.
        chosen = members[int(number**2 // 3) % len(members)]
        kept += [point for point in members if point is chosen or point.improved]
    return [*kept, points[-1]]
