"""The chart of a race: the share of seeds that reached the best Comp."""

import math
from typing import Any

from klsf_core.figures import style
from klsf_core.figures.style import Figure
from klsf_core.races.budget import Budget
from klsf_core.races.race_steps import PLAY_SECONDS, STEP_COUNT, RaceStep
from klsf_core.races.sharing import RaceVisit
from klsf_core.races.standings import Standing

_SHARE_TITLE = "seeds that reached Comp {target}"
_NO_TARGET_TITLE = "seeds that reached the best Comp"


def share_chart(standings: list[Standing], budget: Budget, race_id: int) -> Figure:
    """Plot the share of each contestant's seeds that have reached the race's best Comp."""
    data = []
    for each in standings:
        arrivals = sorted(
            max(at, budget.first) for at in each.charges[each.hits > 0] if at <= each.front
        )
        shares = [count / len(each.runs) for count in range(len(arrivals) + 1)]
        x = [budget.first, *arrivals, max(each.front, budget.first)]
        place, name = each.place_in_line_up, each.contestant.name
        data.append(_line(place, name, len(standings), x, [*shares, shares[-1]]))
    title = _SHARE_TITLE.format(target=standings[0].target) if standings else _NO_TARGET_TITLE
    return _chart(data, title, budget, race_id)


def playing_view(
    race: RaceVisit, steps: list[RaceStep], is_whole: bool, is_stopped: bool
) -> dict[str, Any]:
    """Return what race.js needs to play these steps. It fills in the chart's empty lines."""
    names = [each.name for each in race.contestants]
    lines = [_line(place, name, len(names), [], []) for place, name in enumerate(names)]
    return {
        "figure": _chart(lines, _NO_TARGET_TITLE, race.budget, race.shared.number),
        "play": {
            "id": race.id,
            "steps": steps,
            "stepsPerSecond": STEP_COUNT / PLAY_SECONDS,
            "seedCount": race.seed_count,
            "shareTitle": _SHARE_TITLE,
            "isWhole": is_whole,
            "isStopped": is_stopped,
        },
    }


def _chart(data: list[dict[str, Any]], title: str, budget: Budget, race_id: int) -> Figure:
    work = (
        style.seconds_axis("CPU time of each run", log=True)
        if budget.in_seconds
        else style.axis("evaluations", type="log", dtick=1, exponentformat="SI", minexponent=3)
    )
    return style.figure(
        data,
        revision=f"race shares {race_id}",
        xaxis=work | {"range": [math.log10(budget.first), math.log10(budget.amount) + 0.03]},
        yaxis=style.axis(title, tickformat=".0%", range=[-0.03, 1.03]),
        showlegend=False,
    )


def _line(place: int, name: str, count: int, x: Any, y: Any) -> dict[str, Any]:
    """Draw one contestant's line. Later lines are thinner, so that all stay visible."""
    width = max(7 - 4 * place / max(count - 1, 1), 2)
    return style.contestant_line(place, name, x, y, shape="hv", width=width)
