"""The parts that every chart shares."""

import hashlib
import html
import json
from typing import Any

from klsf_core.figures.palette import CONTESTANT_ORDER, ON_DARK, contestant_colour

# Plotly's JSON form: building `go.Figure` objects would take longer than a live frame lasts.
Figure = dict[str, Any]

Q_TITLE = "q, shake strength"
_MARGIN = {"l": 10, "r": 14, "t": 10, "b": 10}  # at a 16-pixel font; web/charts/chart.js scales it
_DASHES = ("solid", "dash", "dot")


def digest(data: object) -> str:
    """Return a short hash that changes when the data does."""
    return hashlib.sha256(json.dumps(data, default=str).encode()).hexdigest()[:16]


def literal(text: object) -> str:
    """Escape text for Plotly, which would otherwise read it as HTML."""
    return html.escape(str(text), quote=False)


def problem_title(name: str, k: int) -> str:
    """Return the words that name an instance and k in the title of a saved picture."""
    return f"{name}, k = {k}"


def titled(figure: Figure, title: str) -> Figure:
    """Return the chart with a title for its saved pictures. The title is plain text."""
    layout = figure["layout"]
    return figure | {"layout": layout | {"meta": layout["meta"] | {"title": title}}}


def axis(title: str, **options: Any) -> dict[str, Any]:
    """Return an axis. The option `saved_title` replaces `title` in saved pictures and reports."""
    return {
        "title": {"text": title, "standoff": 6} if title else {"text": ""},
        "automargin": True,
        "zeroline": False,
        **options,
    }


def count_axis(title: str, low: float, high: float, **options: Any) -> dict[str, Any]:
    """Return an axis that never shows a tick between two whole numbers."""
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
    dash = _DASHES[place // len(CONTESTANT_ORDER) % len(_DASHES)]
    return line(name, x, y, contestant_colour(place), dash=dash, **style)


def note(text: str, x: float, y: float, **options: Any) -> dict[str, Any]:
    """Return a text annotation. `x` and `y` go from 0 to 1 across the chart."""
    return {
        "text": text,
        "x": x,
        "y": y,
        "xref": "paper",
        "yref": "paper",
        "showarrow": False,
        **options,
    }


def level(name: str, y: int, colour: str) -> dict[str, Any]:
    """Return the layout for a dashed reference line that is named in the margin."""
    text = f"{name} {y}"
    across = {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "layer": "below"}
    beside = {"xref": "paper", "x": 1, "xanchor": "left", "showarrow": False, "align": "left"}
    line = {"color": colour, "width": 2, "dash": "dash"}
    return {
        "margin": _MARGIN | {"r": 8 * len(text)},
        "shapes": [across | {"y0": y, "y1": y, "line": line}],
        "annotations": [beside | {"y": y, "text": text, "font": {"color": colour}}],
    }


def figure(data: list[dict[str, Any]], revision: str | None = None, **layout: Any) -> Figure:
    """Return a whole chart. Its zoom is kept while `revision`, or else its data, is unchanged."""
    # Plotly refuses an axis option that it does not know, so these titles travel in `meta`.
    saved_titles = {
        name: options.pop("saved_title")
        for name, options in layout.items()
        if "axis" in name and "saved_title" in options
    }
    shared = {
        "margin": _MARGIN,
        "legend": {"orientation": "h", "x": 0, "y": 1.01, "yanchor": "bottom"},
        "hovermode": "closest",
        "meta": {
            "onDark": ON_DARK,
            "revision": revision or digest(data),
            "savedTitles": saved_titles,
        },
    }
    return {"data": data, "layout": shared | layout}
