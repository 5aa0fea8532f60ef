"""The chart of a q_max curve: the expected work against q_max, on log axes."""

import math
from collections.abc import Sequence
from typing import Any

from klsf_core.figures import palette, style
from klsf_core.figures.style import Figure
from klsf_core.races.curve.points import Curve, Ends, Point

Part = dict[str, Any]

_BAND, _END_SHADE = "rgba(91, 147, 255, 0.25)", "rgba(128, 136, 150, 0.16)"
_SYMBOLS = (
    ("square-open", 22),
    ("diamond-open", 27),
    ("circle-open", 35),
)  # they fit in each other
_SIDE_ROOM = 1.3  # the axis reaches this factor past the first and the last point
_LEAST_DECADES = 1  # of the work axis, so that a flat curve looks flat
_TOP_ROOM = 0.14  # of the work axis, for the names of the ends
_TICK_FACTOR = 1.7  # ticks that are closer than this would meet on a phone
_HINT = "<b>q_max = {q_max:,}</b><br>{work}<br>{hits} of {seeds} seeds reached Comp {target:,}"


def work_text(work: float) -> str:
    """Return a number of evaluations, rounded to the two digits that mean something."""
    return f"{float(f'{work:.2g}'):,.0f}"


def curve_chart(curve: Curve, ends: Ends | None = None, picked: Sequence[int] = ()) -> Figure:
    """Plot the curve. `ends` are shaded and named, and `picked` points get a line through them."""
    q_maxes = curve.plan.q_maxes
    low, high = _work_range(curve)
    # A point that no seed solved has no height. It is drawn above all others.
    heights = {each.q_max: each.work if each.hits else 10**high for each in curve.points}
    top = high + _TOP_ROOM * (high - low)
    sides = q_maxes[0] / _SIDE_ROOM, q_maxes[-1] * _SIDE_ROOM
    shapes, names = _ends(q_maxes, ends, sides) if ends else ([], [])
    ticks = _ticks(q_maxes)
    goal = f"Comp {curve.target:,}" if curve.points else "the best Comp"
    chart = style.figure(
        [*_band(curve), *_points(curve, heights), *_landings(curve, heights)],
        xaxis=style.axis(
            "q_max, the strongest shake",
            type="log",
            range=[math.log10(each) for each in sides],
            tickvals=ticks,
            ticktext=[f"{each:,}" for each in ticks],
            tickangle=0,
            fixedrange=True,
        ),
        yaxis=style.axis(
            f"expected evaluations to {goal}",
            type="log",
            range=[low, top],
            tickvals=_work_ticks(low, top),
            ticklabelstandoff=4,
            tickformat="~s",
            fixedrange=True,
        ),
        shapes=[*shapes, *map(_picked_line, picked)],
        annotations=names,
        showlegend=True,
        hovermode="x",
    )
    chart["layout"]["meta"]["picked"] = list(picked)
    chart["layout"]["legend"] |= {"itemclick": False, "itemdoubleclick": False}
    return chart


def _work_range(curve: Curve) -> tuple[float, float]:
    """Return the logarithms of the lowest and the highest work that is drawn."""
    solved = [each for each in curve.points if each.hits]
    if not solved:
        return math.log10(max(curve.plan.budget.first, 1)), math.log10(
            10 * curve.plan.budget.amount
        )
    low = math.log10(min(each.interval[0] for each in solved))
    high = math.log10(max(each.interval[1] for each in solved))
    margin = max((_LEAST_DECADES - high + low) / 2, 0.07 * (high - low))
    return max(low - margin, -0.1), high + margin * (
        len(solved) < len(curve.points) or high - low < 1
    )


def _band(curve: Curve) -> list[Part]:
    """Return the band of each stretch of solved points. Its outline shows a lone point's range."""
    stretches: list[list[Point]] = [[]]
    for each in curve.points:
        if each.hits:
            stretches[-1].append(each)
        else:
            stretches.append([])
    bands = []
    for points in filter(None, stretches):
        lows, highs = zip(*(each.interval for each in points), strict=True)
        x = [each.q_max for each in points]
        width = 8 if len(points) == 1 else 0
        band = style.line("", [*x, *x[::-1]], [*lows, *highs[::-1]], _BAND, width=width)
        bands.append(
            band | {"fill": "toself", "fillcolor": _BAND, "hoverinfo": "skip", "showlegend": False}
        )
    return bands


def _points(curve: Curve, heights: dict[int, float]) -> list[Part]:
    def hints(points: Sequence[Point]) -> Part:
        texts = [_hint(curve, each) for each in points]
        values = [each.q_max for each in points]
        return {"hovertext": texts, "hoverinfo": "text", "customdata": values}

    works = [each.work if each.hits else None for each in curve.points]
    line = style.line("BVNS, with its 95% band", heights, works, palette.BEST, width=4)
    parts = [
        line
        | hints(curve.points)
        | {"mode": "lines+markers", "marker": {"color": palette.BEST, "size": 12}}
    ]
    if unsolved := [each for each in curve.points if not each.hits]:
        x = [each.q_max for each in unsolved]
        name = f"no seed reached Comp {curve.target:,}"
        crosses = style.markers(name, x, map(heights.get, x), palette.GREEDY, symbol="x", size=15)
        parts.append(crosses | hints(unsolved))
    return parts


def _hint(curve: Curve, point: Point) -> str:
    work = f"about {work_text(point.work)} evaluations" if point.hits else "work not known"
    return _HINT.format(
        q_max=point.q_max, work=work, hits=point.hits, seeds=len(curve.seeds), target=curve.target
    )


def _landings(curve: Curve, heights: dict[int, float]) -> list[Part]:
    """Return a mark around the point of each strategy, in the colour that it has in a race."""
    marks = []
    for place, (formula, q_max) in enumerate(curve.plan.landings):
        symbol, size = _SYMBOLS[place]
        value = "" if formula.endswith(f"= {q_max}") else f" → {q_max:,}"
        name = f"strategy {formula}{value}"
        mark = style.markers(
            name, [q_max], [heights.get(q_max)], palette.contestant_colour(place),
            symbol=symbol, size=size, line={"width": 3},
        )  # fmt: skip
        marks.append(mark | {"hoverinfo": "skip", "cliponaxis": False})
    return marks


def _ends(
    q_maxes: tuple[int, ...], ends: Ends, sides: tuple[float, float]
) -> tuple[list[Part], list[Part]]:
    """Return a shaded area for each end of the curve, and its name."""
    spans = []
    if count := len(ends.too_small):
        inner = math.sqrt(q_maxes[count - 1] * q_maxes[count])
        spans.append((sides[0], inner, "too weak", 0, "left"))
    if count := len(ends.too_large):
        inner = math.sqrt(q_maxes[-count] * q_maxes[-count - 1])
        spans.append((inner, sides[1], "too strong", 1, "right"))
    area = {"type": "rect", "yref": "paper", "y0": 0, "y1": 1, "layer": "below"}
    area |= {"fillcolor": _END_SHADE, "line": {"width": 0}}
    return (
        [area | {"x0": start, "x1": end} for start, end, *_ in spans],
        [
            style.note(f"<b>{name}</b>", x, 1, xanchor=side, yanchor="top", borderpad=5)
            for *_, name, x, side in spans
        ],
    )


def _picked_line(q_max: int) -> Part:
    line = {"color": palette.IMPROVEMENT, "width": 3, "dash": "dash"}
    return {
        "type": "line",
        "x0": q_max,
        "x1": q_max,
        "yref": "paper",
        "y0": 0,
        "y1": 1,
        "line": line,
    }


def _work_ticks(low: float, top: float) -> list[int]:
    """Return 1, 3, 10, 30 and so on. A long axis gets only the powers of ten."""
    leads = (1, 3) if top - low < 3.5 else (1,)
    return [lead * 10**power for power in range(max(int(low), 0), int(top) + 1) for lead in leads]


def _ticks(q_maxes: tuple[int, ...]) -> list[int]:
    """Return the points that get a tick. Powers of two go first, so that ticks are even."""
    ticks: list[int] = []
    for each in sorted(q_maxes, key=lambda q_max: q_max.bit_count() > 1):
        if all(max(each, tick) >= _TICK_FACTOR * min(each, tick) for tick in ticks):
            ticks.append(each)
    return sorted(ticks)
