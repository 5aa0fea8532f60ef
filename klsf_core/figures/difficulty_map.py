"""Builds the data that web/charts/difficulty-map.js draws."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from klsf_core.scenarios.difficulty import map_words
from klsf_core.scenarios.difficulty.cells import Cell, Size
from klsf_core.scenarios.difficulty.map_plan import MapPlan

AXIS_TITLES = {
    "n": "n, vertices",
    "labels": "ℓ, labels",
    "density": "d, density",
    "k": "k, labels allowed",
}
_LEAST_TOP = 2  # so that a small gap is pale, even if it is the largest on its map


def map_view(plan: MapPlan, cells: Mapping[Size, Cell], form: Size) -> dict[str, Any]:
    """Return the map as far as it is known, with a mark where the form stands."""
    top = max([_LEAST_TOP, *(each.gap for each in cells.values())])

    def drawn(size: Size) -> dict[str, Any]:
        if not (cell := cells.get(size)):
            return {"kind": "waiting", "title": f"{map_words.values_text(size, plan.axes)}: wait."}
        look = {"kind": cell.kind, "title": map_words.cell_text(plan, cell)}
        return look | ({"text": f"{cell.gap:.1f}", "strength": cell.gap / top} if cell.gap else {})

    ticks, kinds = (plan.columns, plan.rows), {each.kind for each in cells.values()}
    place = [_place(getattr(form, name), each) for name, each in zip(plan.axes, ticks, strict=True)]
    is_inside = all(-0.5 < at < len(each) - 0.5 for at, each in zip(place, ticks, strict=True))
    return {
        "title": map_words.method(plan),
        "axes": [
            {"title": AXIS_TITLES[name], "ticks": [f"{value:g}" for value in each]}
            for name, each in zip(plan.axes, ticks, strict=True)
        ],
        "rows": [
            [drawn(plan.size_at(column, row)) for column in plan.columns] for row in plan.rows
        ],
        "key": [(kind, text) for kind, text in map_words.KINDS.items() if kind in kinds],
        "form": {"place": place, "text": "your form" if is_inside else "your form, off the map"},
    }


def _place(value: float, ticks: Sequence[float]) -> float:
    """Return where a value lies on an axis, counted in cells. A far value goes to the edge."""
    logs = np.log(ticks)
    half_cell = (logs[-1] - logs[0]) / max(len(ticks) - 1, 1) / 2 or 0.1
    known = [logs[0] - half_cell, *logs, logs[-1] + half_cell]
    places = [-0.5, *range(len(ticks)), len(ticks) - 0.5]
    return round(float(np.interp(np.log(max(value, 1e-12)), known, places)), 3)
