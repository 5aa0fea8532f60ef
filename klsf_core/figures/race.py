"""The chart of a race: the share of seeds that reached the best Comp."""

import math
from typing import Any

from klsf_core.figures import style
from klsf_core.figures.style import Figure
from klsf_core.races.budget import Budget
from klsf_core.races.standings import Standing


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
    goal = f"Comp {standings[0].target}" if standings else "the best Comp"
    title = f"seeds that reached {goal}"
    return style.figure(
        data,
        revision=f"race shares {race_id}",
        xaxis=_work_axis(standings, budget),
        yaxis=style.axis(title, tickformat=".0%", range=[-0.03, 1.03]),
        showlegend=False,
    )
