"""Draws earlier runs with the same k as faint lines behind the current run."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from klsf_core.figures import palette, style
from klsf_core.figures.run_axis import RunAxis
from klsf_core.runs.trace import TracePoint

_DASHES = ("solid", "dash", "dot", "dashdot")


class EarlierRun(NamedTuple):
    """A finished run that is shown for comparison."""

    name: str
    trace: Sequence[TracePoint]
    is_same_algorithm: bool = True

    def fits(self, axis: RunAxis) -> bool:
        """Return whether it can go on this axis. Different algorithms' iterations don't compare."""
        return self.is_same_algorithm or not axis.by_iteration


def earlier_lines(
    earlier: Sequence[EarlierRun], current: Sequence[TracePoint], axis: RunAxis
) -> list[dict[str, Any]]:
    """Return a line for each earlier run, cut so that it does not widen the axis."""
    if not current:
        return []
    first, last = axis.places([current[0], current[-1]])
    return [
        _line(run, place, axis, first if axis.log else 0, last)
        for place, run in enumerate(reversed(earlier))
        if run.trace and run.fits(axis)
    ]


def _line(run: EarlierRun, place: int, axis: RunAxis, left: float, right: float) -> dict[str, Any]:
    points = [*(point for point in run.trace if point.improved), run.trace[-1]]
    corners = list(zip(axis.places(points), (point.best for point in points), strict=True))
    before = [best for x, best in corners if x < left]
    shown = [(x, best) for x, best in corners if left <= x <= right]
    if before and corners[-1][0] >= left:
        shown.insert(0, (left, before[-1]))
    if shown and corners[-1][0] > right:
        shown.append((right, shown[-1][1]))
    # The legend gives its result, which may lie outside the plot. Plotly lists no empty line.
    line = style.line(
        f"{run.name}: ended at {run.trace[-1].best}",
        [x for x, _ in shown] or [None],
        [best for _, best in shown] or [None],
        palette.EARLIER[place % len(palette.EARLIER)],
        shape="hv",
        dash=_DASHES[place % len(_DASHES)],
        width=5,
    )
    return line | {"opacity": 0.4, "zorder": -1}
