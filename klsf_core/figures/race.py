"""Charts of a race: the share of seeds that reached the best Comp, the median Comp, and q."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from klsf_core.figures import palette, style
from klsf_core.figures.convergence import References
from klsf_core.figures.style import Figure
from klsf_core.races.budget import Budget
from klsf_core.races.standings import Standing

_GRID_POINTS = 120


def _work_axis(standings: list[Standing], budget: Budget) -> dict[str, Any]:
    end = max([budget.amount, *(each.front for each in standings)])
    axis = (
        style.seconds_axis("CPU time of each run", log=True)
        if budget.in_seconds
        else style.axis("evaluations", type="log", dtick=1, exponentformat="SI", minexponent=3)
    )
    return axis | {"range": [math.log10(budget.first), math.log10(end) + 0.03]}


def _line(standing: Standing, count: int, x: Any, y: Any) -> dict[str, Any]:
    """Draw one contestant's line. Later lines are thinner, so that all stay visible."""
    place = standing.place_in_line_up
    width = max(7 - 4 * place / max(count - 1, 1), 2)
    return style.contestant_line(place, standing.contestant.name, x, y, shape="hv", width=width)


def share_chart(standings: list[Standing], budget: Budget, race_id: int) -> Figure:
    """Plot the share of each contestant's seeds that have reached the race's best Comp."""
    data = []
    for each in standings:
        arrivals = sorted(
            max(at, budget.first) for at in each.charges[each.hits > 0] if at <= each.front
        )
        shares = [count / len(each.runs) for count in range(len(arrivals) + 1)]
        x = [budget.first, *arrivals, max(each.front, budget.first)]
        data.append(_line(each, len(standings), x, [*shares, shares[-1]]))
    title = (
        f"seeds at the best Comp, {standings[0].target}" if standings else "seeds at the best Comp"
    )
    return style.figure(
        data,
        revision=f"race shares {race_id}",
        xaxis=_work_axis(standings, budget),
        yaxis=style.axis(title, tickformat=".0%", range=[-0.03, 1.03]),
        showlegend=False,
    )


def race_chart(
    standings: list[Standing], references: References, budget: Budget, race_id: int
) -> Figure:
    """Plot each contestant's median Comp, in a band from its best seed to its worst."""
    data = []
    for each in standings:
        times = np.geomspace(budget.first, max(each.front, budget.first), _GRID_POINTS)
        curves, place = each.best_at(times), each.place_in_line_up
        known = ~np.isnan(curves).any(axis=0)
        x, curves = times[known].tolist(), curves[:, known]
        if len(curves) > 1:
            data.append(_band(place, times[known], curves))
        data.append(_line(each, len(standings), x, np.median(curves, axis=0).tolist()))
    greedy = references.greedy or max([references.floor, *(each.target + 3 for each in standings)])
    best = min([greedy, *(each.target for each in standings)])
    low, high = max(references.lowest, best - 2), 2 * greedy - best + 3
    return style.figure(
        data,
        revision=f"race {race_id}",
        xaxis=_work_axis(standings, budget),
        yaxis=style.count_axis("median Comp", low, high + 3, range=[low - 0.5, high + 0.5]),
        showlegend=False,
        **references.levels(),
    )


def _band(place: int, times: NDArray[np.float64], curves: NDArray[np.float64]) -> dict[str, Any]:
    """Return the shaded band between the best seed and the worst."""
    x = times.repeat(2)[1:].tolist()
    best, worst = (each.repeat(2)[:-1].tolist() for each in (curves.min(0), curves.max(0)))
    shade = palette.contestant_colour(place)
    return style.line("", x + x[::-1], best + worst[::-1], shade, width=0) | {
        "fill": "toself",
        "fillcolor": shade,
        "opacity": 0.16,
        "showlegend": False,
        "hoverinfo": "skip",
    }
