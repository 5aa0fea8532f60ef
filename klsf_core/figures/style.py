"""Colours, and the parts that every chart shares."""

import html
from typing import Any

# Plotly's JSON form: building `go.Figure` objects would take longer than a live frame lasts.
Figure = dict[str, Any]

# Petroff's eight-colour sequence (2021), made to stay distinct for colour-blind viewers.
PALETTE = ("#1845fb", "#ff5e02", "#c91f16", "#c849a9", "#adad7d", "#86c8dd", "#578dff", "#656364")
DASHES = ("solid", "dash", "dot")
BEST, CANDIDATE, IMPROVEMENT, STATE = "#2f6fed", "#98a2b3", "#e8590c", "#9463d6"
REFERENCE, GREEDY = "#0f9d6e", "#8a8f98"


def colour(index: int) -> str:
    return PALETTE[index % len(PALETTE)]


def contestant_colour(place: int) -> str:
    """In an order that gives the fifth of the paper's methods, BVNS, the strongest colour."""
    return colour((7, 1, 3, 5, 0, 2, 4, 6)[place % len(PALETTE)])


def translucent(hex_colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(hex_colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def literal(text: object) -> str:
    """Plotly reads tags and entities in any text."""
    return html.escape(str(text), quote=False)


def axis(title: str, **options: Any) -> dict[str, Any]:
    return {
        "title": {"text": title, "standoff": 6},
        "automargin": True,
        "zeroline": False,
        **options,
    }


def count_axis(title: str, low: float, high: float, **options: Any) -> dict[str, Any]:
    """An axis that never shows a tick between two whole numbers."""
    return axis(title, **({"dtick": 1} if high - low <= 8 else {}), **options)


def seconds_axis(title: str, log: bool) -> dict[str, Any]:
    scale = {"type": "log", "dtick": 1} if log else {"rangemode": "tozero"}
    return axis(title, exponentformat="SI", minexponent=0, ticksuffix="s", **scale)


def _series(kind: str, name: str, x: Any, y: Any, **options: Any) -> dict[str, Any]:
    return {"type": kind, "name": literal(name), "x": list(x), "y": list(y), **options}


def line(name: str, x: Any, y: Any, shade: str, **style: Any) -> dict[str, Any]:
    return _series("scatter", name, x, y, mode="lines", line={"color": shade, "width": 3, **style})


def markers(name: str, x: Any, y: Any, shade: str, **style: Any) -> dict[str, Any]:
    return _series("scatter", name, x, y, mode="markers", marker={"color": shade, **style})


def bar(name: str, x: Any, y: Any, shade: Any) -> dict[str, Any]:
    return _series("bar", name, x, y, marker={"color": shade})


def contestant_line(place: int, name: str, x: Any, y: Any, **style: Any) -> dict[str, Any]:
    dash = DASHES[place // len(PALETTE) % len(DASHES)]
    return line(name, x, y, contestant_colour(place), dash=dash, **style)


def level(name: str, value: float, shade: str, dash: str = "dash") -> dict[str, Any]:
    """A horizontal reference line, named in the legend."""
    return {
        "type": "line",
        "xref": "paper",
        "x0": 0,
        "x1": 1,
        "y0": value,
        "y1": value,
        "layer": "below",
        "line": {"color": shade, "width": 2, "dash": dash},
        "name": name,
        "showlegend": True,
    }


def figure(data: list[dict[str, Any]], **layout: Any) -> Figure:
    shared = {
        "margin": {"l": 10, "r": 14, "t": 10, "b": 10},
        "legend": {"orientation": "h", "x": 0, "y": 1.01, "yanchor": "bottom"},
        "hovermode": "closest",
        "uirevision": "kept",
    }
    return {"data": data, "layout": shared | layout}
