"""Draws earlier runs with the same k as faint lines behind the current run."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from klsf_core.figures import palette, state_plot, style
from klsf_core.figures.run_axis import RunAxis
from klsf_core.runs.trace import Sweep, TracePoint

_DASHES = ("solid", "dash", "dot", "dashdot")
MOST_ZIGZAG = 30  # iterations; with more, the lines of several runs would hide each other
_MOST_SINGLE = 100  # iterations; a trace keeps every one of these, so they need no stretches

Corner = tuple[float, int]


class EarlierRun(NamedTuple):
    """A finished run that is shown for comparison."""

    name: str
    trace: Sequence[TracePoint]
    is_same_algorithm: bool = True
    swept: Sequence[Sweep] = ()  # the range of q at each point; empty if the run has no q

    def fits(self, axis: RunAxis) -> bool:
        """Return whether it can go on this axis. Different algorithms' iterations don't compare."""
        return self.is_same_algorithm or not axis.by_iteration


def earlier_lines(
    earlier: Sequence[EarlierRun], current: Sequence[TracePoint], axis: RunAxis, with_q: bool
) -> list[dict[str, Any]]:
    """Return a line of each earlier run's best Comp, cut so that it does not widen the axis.

    If `with_q` is true, a run that has a q also gets a line in the lower plot, in the same style.
    """
    if not current:
        return []
    first, right = axis.places([current[0], current[-1]])
    left, lines = first if axis.log else 0, []
    for place, run in enumerate(reversed(earlier)):
        if not (run.trace and run.fits(axis)):
            continue
        # The legend gives its result, which may lie outside the plot.
        name = f"{run.name}: ended at {run.trace[-1].best}"
        lines.append(_line(name, place, _cut(_best_comps(run, axis), left, right)))
        if with_q and run.swept:
            values = _q_values(run, axis, right, current[-1].iteration <= MOST_ZIGZAG)
            line = _line(run.name, place, _cut(values, left, right))
            line["line"]["width"] = 3
            lines.append(line | {"yaxis": "y2", "showlegend": False, "opacity": 0.7})
    return lines


def _best_comps(run: EarlierRun, axis: RunAxis) -> list[Corner]:
    points = [*(point for point in run.trace if point.improved), run.trace[-1]]
    return list(zip(axis.places(points), (point.best for point in points), strict=True))


def _q_values(run: EarlierRun, axis: RunAxis, right: float, is_short: bool) -> list[Corner]:
    """Return each q if the current run is short. Otherwise return the highest q of each cycle."""
    count = sum(x <= right for x in axis.places(run.trace)) + 1
    trace, swept = run.trace[:count], run.swept[:count]
    single = [point for point in trace if point.iteration <= _MOST_SINGLE]
    corners, peak = [], 0
    for x, point in zip(axis.places(single), single, strict=True):
        if point.state is not None:
            corners.append((x, max(peak, point.state)))
            peak = 0 if is_short or point.improved else corners[-1][1]
    places, _, highs = state_plot.swept_ranges(trace, swept, axis, len(single))
    return corners + list(zip(places, (q for q in highs for _ in range(2)), strict=True))


def _cut(corners: list[Corner], left: float, right: float) -> list[Corner]:
    """Return the part of a line of steps that lies between `left` and `right`."""
    before = [y for x, y in corners if x < left]
    shown = [(x, y) for x, y in corners if left <= x <= right]
    if before and corners[-1][0] >= left:
        shown.insert(0, (left, before[-1]))
    if shown and corners[-1][0] > right:
        shown.append((right, shown[-1][1]))
    return shown


def _line(name: str, place: int, corners: list[Corner]) -> dict[str, Any]:
    line = style.line(
        name,
        [x for x, _ in corners] or [None],  # Plotly's legend lists no empty line
        [y for _, y in corners] or [None],
        palette.EARLIER[place % len(palette.EARLIER)],
        shape="hv",
        dash=_DASHES[place % len(_DASHES)],
        width=5,
    )
    return line | {"opacity": 0.4, "zorder": -1}
