"""The main chart of a study: each contestant's result against n, ℓ, d or k."""

import math
from typing import Any

from klsf_core.figures import palette, style
from klsf_core.figures.study import contestant_tick
from klsf_core.figures.style import Figure
from klsf_core.studies.trends import Trend
from klsf_core.words import counted

_AXIS_TITLES = {
    "n": "n, the number of vertices",
    "labels": "ℓ, the number of labels",
    "d": "d, the density",
    "k": "k, the number of labels allowed",
}
_SYMBOLS = ("circle", "diamond", "square", "triangle-up", "triangle-down")
# The points at one value stand side by side, so that a tie hides nobody. Values are 1 apart.
_SHIFT, _WIDEST_GROUP = 0.035, 0.4
_MOST_TICKS = 16
_ROOMY = 6  # up to this many values or contestants, there is room for more detail


def trend_chart(trend: Trend) -> Figure:
    """Plot a line for each contestant, with a 95% confidence interval at each point.

    The values are evenly spaced. If no size varies, the contestants go across instead.
    """
    names = list(trend.means.columns)
    top = max(float((trend.means + trend.margins.fillna(0)).fillna(0).to_numpy().max()), 0.1)
    if trend.size:
        across = _size_axis(trend, _AXIS_TITLES[trend.size])
    else:
        across = style.axis(
            "",
            saved_title="contestant",
            tickvals=list(range(len(names))),
            ticktext=[contestant_tick(name) for name in names],
            range=[-0.5, len(names) - 0.5],
            showgrid=False,
        )
    return style.figure(
        [_line(trend, place, name) for place, name in enumerate(names)],
        xaxis=across,
        yaxis=style.axis(
            "mean Comp above<br>the best found" if trend.is_gap else "mean Comp",
            range=[-0.05 * top, 1.05 * top],
        ),
        showlegend=trend.size is not None,
        legend={"x": 1.01},
    )


def _size_axis(trend: Trend, title: str) -> dict[str, Any]:
    count = len(trend.graphs)
    ticks = [
        f"{value:g}<br>({counted(graphs, 'graph')})" if count <= _ROOMY else f"{value:g}"
        for value, graphs in trend.graphs.items()
    ]
    step = math.ceil(count / _MOST_TICKS)
    return style.axis(
        title,
        tickvals=list(range(0, count, step)),
        ticktext=ticks[::step],
        range=[-0.35, count - 0.65],
        showgrid=False,
    )


def _line(trend: Trend, place: int, name: str) -> dict[str, Any]:
    count = len(trend.means.columns)
    shift = (place - (count - 1) / 2) * min(_SHIFT, _WIDEST_GROUP / count) if trend.size else place
    means, margins = trend.means[name], trend.margins[name].fillna(0)
    # A mean can't be below the best found, and Comp is at least 1, so a bar stops there.
    below = margins.clip(upper=means - (0 if trend.is_gap else 1)).fillna(0)
    points = list(zip(means, means - below, means + margins, trend.graphs, strict=True))
    shade, symbol = palette.contestant_colour(place), _SYMBOLS[place % len(_SYMBOLS)]
    is_roomy = count <= _ROOMY
    xs = [row + shift for row in range(len(means))]
    ys = [None if math.isnan(mean) else mean for mean in means]
    return style.contestant_line(place, name, xs, ys, width=2.5 if is_roomy else 1.5) | {
        "mode": "lines+markers",
        "showlegend": trend.size is not None,
        "marker": {
            "color": shade,
            "size": 9 if is_roomy else 6,
            "line": {"color": shade, "width": 2 if is_roomy else 1},
            "symbol": [symbol if graphs > 1 else f"{symbol}-open" for graphs in trend.graphs],
        },
        "error_y": {
            "color": shade,
            "thickness": 1.5 if is_roomy else 1,
            "width": 0,  # caps would draw a bar of no length where the uncertainty is not known
            "array": margins.tolist(),
            "arrayminus": below.tolist(),
        },
        "hoverinfo": "text",
        "hovertext": [f"{style.literal(name)}<br>{_hover(*point)}" for point in points],
    }


def _hover(mean: float, low: float, high: float, graphs: int) -> str:
    if graphs == 1:
        return f"{mean:.2f} on one graph"
    return f"{mean:.2f} over {graphs:,} graphs<br>95% interval: {low:.2f} to {high:.2f}"
