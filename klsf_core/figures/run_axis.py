"""The x axis of a run's chart: iterations, evaluations or time."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from klsf_core.figures import style
from klsf_core.runs.trace import TracePoint

_START = 0.5  # where a log axis, which has no 0, puts the start
# The range before a run starts, for each (by_time, log). Log ranges are in powers of ten. Each
# starts a little early, so that the first ticks of the two axes do not overlap.
_EMPTY_RANGES = {
    (False, False): [-0.5, 10],
    (False, True): [-0.2, 3],
    (True, False): [-0.05, 1],
    (True, True): [-3.2, 0],
}


@dataclass(frozen=True)
class RunAxis:
    """What the x axis measures, and whether its scale is logarithmic."""

    by_time: bool
    log: bool
    by_evaluations: bool = False

    @property
    def by_iteration(self) -> bool:
        return not (self.by_time or self.by_evaluations)

    def places(self, points: Iterable[TracePoint]) -> list[float]:
        """Return each point's position on this axis."""
        if self.by_time:
            return [point.seconds for point in points]
        start = _START if self.log else 0
        if self.by_evaluations:
            return [point.evaluations or start for point in points]
        return [point.iteration or start for point in points]

    def layout(self, last_points: Sequence[TracePoint]) -> dict[str, Any]:
        """Return the axis for Plotly. `last_points` is empty before a run has started."""
        end = max(self.places(last_points), default=0)
        title = "evaluations" if self.by_evaluations else "iteration"
        if self.by_time:
            axis = style.seconds_axis("solver time", self.log)
        elif self.log:
            leads = (1, 2, 5) if end <= 100 else (1,)
            ticks = [lead * 10**power for power in range(12) for lead in leads][1:]
            texts = ["start", *(_short(tick) for tick in ticks)]
            axis = style.axis(title, type="log", tickvals=[_START, *ticks], ticktext=texts)
            if end < 10:  # on a log axis Plotly also takes this for a limit
                axis["autorangeoptions"] = {"include": 10}
        else:
            axis = style.axis(title, autorangeoptions={"include": [0, 10]})
        return axis if last_points else axis | {"range": _EMPTY_RANGES[self.by_time, self.log]}


def _short(count: int) -> str:
    thousands = (len(str(count)) - 1) // 3
    return f"{count // 1000**thousands}{('', 'k', 'M', 'G')[thousands]}"
