"""Chooses the cells of a map, so that the ridge of hard problems runs across it.

The ridge lies where k labels bring about 0.7 edges for each vertex. The cells depend only on the
two numbers that stay fixed, so the map does not move when a visitor picks one of its cells.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from klsf_core.problem.limits import MAX_LABELS, MAX_VERTICES
from klsf_core.scenarios.difficulty.cells import Size

USUAL_AXES = ("k", "density")

Range = tuple[float, float]

_RIDGE = 0.7
_MARGIN = 1.6  # an axis goes this many times beyond the ends of the ridge
_MOST_EDGES = 200_000  # an axis ends where its graphs would be larger
_DETAILS = ((10, 8, 5), (8, 6, 3), (6, 5, 2), (5, 4, 1))  # columns, rows, and graphs in a cell
_MOST_WORK = 10_000_000  # in the unit of `_work`; a time limit would differ between machines


@dataclass(frozen=True)
class MapPlan:
    """The cells of a map. `axes` names what goes across and what goes up."""

    axes: tuple[str, str]
    fixed: tuple[tuple[str, float], ...]
    columns: tuple[float, ...]
    rows: tuple[float, ...]
    graphs: int

    @property
    def seeds(self) -> range:
        return range(1, self.graphs + 1)

    @property
    def is_coarse(self) -> bool:
        return self.graphs < _DETAILS[0][2]

    def size_at(self, column: float, row: float) -> Size:
        values: dict[str, Any] = dict((*self.fixed, *zip(self.axes, (column, row), strict=True)))
        return Size(**values)

    def sizes(self) -> list[Size]:
        """Return all the cells' sizes. Those that share their graphs follow each other."""
        return sorted(self.size_at(*each) for each in product(self.columns, self.rows))


def plan_map(size: Size, axes: tuple[str, str] = USUAL_AXES) -> MapPlan:
    """Return the most detailed map that is quick to work out. `size` gives the fixed numbers."""
    fixed = {name: value for name, value in size._asdict().items() if name not in axes}
    across, up = _fitted_ranges(axes, fixed)
    for columns, rows, graphs in _DETAILS:
        ticks = _ticks(axes[0], across, columns), _ticks(axes[1], up, rows)
        plan = MapPlan(axes, tuple(fixed.items()), *ticks, graphs)
        if _work(plan) <= _MOST_WORK:
            break
    return plan


def _work(plan: MapPlan) -> float:
    """Estimate a map's work. The unit is the time that it takes to generate one edge."""
    sizes = plan.sizes()
    edges = sum(density * n * n / 2 for n, _, density in {size[:3] for size in sizes})
    searches = sum(20 * min(size.n, 2000) * math.sqrt(size.k) for size in sizes)
    return plan.graphs * (edges + searches)


def _fitted_ranges(axes: tuple[str, str], fixed: Mapping[str, float]) -> tuple[Range, Range]:
    """Cut each axis down to where the ridge lies within the other axis."""
    usual = _usual_ranges(fixed)

    def fitted(name: str, other: str) -> Range:
        on_ridge = sorted(_on_ridge(name, {**fixed, other: end}) for end in usual[other])
        low = max(usual[name][0], on_ridge[0] / _MARGIN)
        high = min(usual[name][1], on_ridge[1] * _MARGIN)
        return (low, high) if high > _MARGIN**2 * low else usual[name]

    return fitted(*axes), fitted(*axes[::-1])


def _usual_ranges(fixed: Mapping[str, float]) -> dict[str, Range]:
    """Return the range in which each number is of interest, and gives graphs that are quick."""
    k, density = fixed.get("k", 1), fixed.get("density")
    least_n = max(16, 2.5 * k, 2.5 / density if density else 0)
    most_n = min(max(300, 6 * least_n), math.sqrt(2 * _MOST_EDGES / density) if density else 4000)
    most_n = min(most_n, MAX_VERTICES)
    n = max(fixed.get("n", most_n), 2)
    most_density = min(2 * _MOST_EDGES / (n * n), 1)
    least_labels = min(max(8, 2 * k), MAX_LABELS / 4)
    most_k = 0.4 * min(n, fixed.get("labels", math.inf))
    if density and "labels" in fixed:
        # Beyond this, the ridge needs graphs that are too small for k.
        most_k = min(most_k, math.sqrt(fixed["labels"] / density))
    return {
        "n": (min(least_n, most_n / 4), most_n),
        "labels": (least_labels, min(max(1000, 20 * k, 4 * n), MAX_LABELS)),
        "density": (min(2.5 / n, most_density / 4), most_density),
        "k": (2, max(most_k, 5)),
    }


def _on_ridge(name: str, others: Mapping[str, float]) -> float:
    """Return the value of `name` that lies on the ridge, given the other three numbers."""
    values = {**others, name: 1}
    brought = values["k"] * values["density"] * values["n"] / (2 * values["labels"])
    return brought / _RIDGE if name == "labels" else _RIDGE / max(brought, 1e-12)


def _ticks(name: str, span: Range, count: int) -> tuple[float, ...]:
    """Return round values at about equal ratios. There are fewer than `count` in a short span."""
    values = [float(f"{value:.2g}") for value in np.geomspace(*span, count)]
    return tuple(dict.fromkeys(values if name == "density" else map(round, values)))
