"""Several contestants on one convergence plot, and their q traces."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from klsf_core.experiments.race import Standing
from klsf_core.figures import palette, style
from klsf_core.figures.convergence import References
from klsf_core.figures.style import Figure

_GRID_POINTS = 160
_EARLIEST = 2e-5
_Q_ITERATIONS = 60


def race_chart(
    standings: list[Standing], references: References, budget: float, race_id: int
) -> Figure:
    """The median over seeds, in a band from the best seed to the worst."""
    times = np.geomspace(_EARLIEST, budget, _GRID_POINTS)
    data, highest = [], references.greedy + 1
    for each in standings:
        curves, place = each.best_at(times), each.place_in_line_up
        known = ~np.isnan(curves).any(axis=0)
        x, curves = times[known].tolist(), curves[:, known]
        if len(curves) > 1:
            data.append(_band(place, times[known], curves))
        middle = np.median(curves, axis=0).tolist()
        # Later lines are thinner, so that contestants at the same Comp all stay visible.
        width = 7 - 4 * place / max(len(standings) - 1, 1)
        curve = style.contestant_line(
            place, each.contestant.name, x, middle, shape="hv", width=width
        )
        data.append(curve | {"legendgroup": str(place)})
        highest = max([highest, *middle[-1:], *middle[:1]])
    low = references.lowest
    high = max(
        [min(highest, 2 * references.greedy - low + 4), *(each.comp + 1 for each in standings)]
    )
    return style.figure(
        data,
        xaxis=style.seconds_axis("each run's own CPU time", log=True)
        | {"range": [math.log10(_EARLIEST), math.log10(budget)]},
        yaxis=style.count_axis("best Comp(C)", low, high, range=[low - 0.5, high + 0.5]),
        revision=f"race {race_id}",
        **references.levels(),
    )


def _band(place: int, times: NDArray[np.float64], curves: NDArray[np.float64]) -> dict[str, Any]:
    """A stepped outline, along the best seed and back along the worst."""
    x = times.repeat(2)[1:].tolist()
    best, worst = (each.repeat(2)[:-1].tolist() for each in (curves.min(0), curves.max(0)))
    shade = palette.contestant_colour(place)
    return style.line("", x + x[::-1], best + worst[::-1], shade, width=0) | {
        "fill": "toself",
        "fillcolor": shade,
        "opacity": 0.16,
        "showlegend": False,
        "hoverinfo": "skip",
        "legendgroup": str(place),
    }


def q_chart(standings: list[Standing], race_id: int) -> Figure:
    data, highest = [], 1
    for each in standings:
        points = [point for point in each.runs[0].trace if 0 < point.iteration <= _Q_ITERATIONS]
        x, q = [point.iteration for point in points], [point.state or 0 for point in points]
        sizes = [14 * point.improved for point in points]
        data.append(
            style.contestant_line(each.place_in_line_up, each.contestant.name, x, q, width=2)
            | {"mode": "lines+markers", "marker": {"symbol": "star", "size": sizes}}
        )
        highest = max([highest, *q])
    return style.figure(
        data,
        xaxis=style.axis("iteration of the first seed; ★ is an improvement"),
        yaxis=style.count_axis(style.Q_TITLE, 0, highest + 2, rangemode="tozero"),
        showlegend=False,
        revision=f"race q {race_id}",
    )
