"""The chart of a sweep: the result against the parameter, on each half of the graphs."""

from typing import Any

import pandas as pd

from klsf_core.figures import palette, style
from klsf_core.figures.style import Figure
from klsf_core.studies.tuning import Tuning, margin_of_error

_SHIFT = 0.06  # moves the two halves apart, so that their bars don't hide each other


def sweep_chart(tuning: Tuning) -> Figure:
    """Plot each setting's mean Comp above the best found, with its 95% confidence interval."""
    sweep = tuning.sweep
    halves = (("Tuning half", tuning.tuning_half), ("Test half", tuning.test_half))
    data = [
        _half(tuning, title, half, place) for place, (title, half) in enumerate(halves) if len(half)
    ]
    ticks = []
    for name in sweep.names:
        lines = [style.literal(sweep.values[name])] if name in sweep.values else []
        if name == sweep.default:
            lines.append("default")
        if name == tuning.picked:
            lines.append("<b>picked</b>")
        ticks.append("<br>".join(lines))
    return style.figure(
        data,
        xaxis=style.axis(
            style.literal(sweep.title), tickvals=list(range(len(ticks))), ticktext=ticks
        ),
        yaxis=style.axis("mean Comp above the best found", rangemode="tozero"),
        showlegend=True,
    )


def _half(tuning: Tuning, title: str, half: pd.DataFrame, place: int) -> dict[str, Any]:
    points: list[tuple[float | None, float | None, float]] = []
    for column, name in enumerate(tuning.sweep.names):
        if name not in tuning.sweep.values:
            points.append((None, None, 0))  # no line leads to a default that has no number
        x = column + (_SHIFT if place else -_SHIFT)
        points.append((x, float(half[name].mean()), margin_of_error(half[name]) or 0))
    xs, means, margins = zip(*points, strict=True)
    shade = palette.contestant_colour(place)
    return style.line(title, xs, means, shade, dash="dash" if place else "solid") | {
        "mode": "lines+markers",
        "marker": {"color": shade, "size": 10, "symbol": "diamond" if place else "circle"},
        "cliponaxis": False,
        "hovertemplate": "%{y:.2f}",
        "error_y": {
            "visible": len(half) > 1,
            "color": shade,
            "array": list(margins),
            # A mean can't be below the best found, so a bar stops at 0.
            "arrayminus": [min(margin, mean or 0) for _, mean, margin in points],
        },
    }
