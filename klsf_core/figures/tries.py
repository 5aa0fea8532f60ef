"""The data for web/plots/tries-bar.js: how the tries ended, in all and for each q."""

import math
from itertools import pairwise
from typing import Any

from klsf_core.runs.try_counts import TryCounts

_MOST_ROWS = 12
_SINGLE_ROWS = 4  # the smallest values of q always get a row each


def tries_view(counts: TryCounts) -> dict[str, Any]:
    """The totals, and rows of (a q or a range of q, its counts). The first tries have their own."""
    values = sorted(q for q in counts.by_q if q)
    rows = []
    for group in _groups(values):
        name = str(group[0]) if len(group) == 1 else f"{group[0]}–{group[-1]}"
        columns = zip(*(counts.by_q[q] for q in group), strict=True)
        rows.append((name, [sum(column) for column in columns]))
    return {"totals": counts.totals, "first": counts.first, "byQ": rows}


def _groups(values: list[int]) -> list[list[int]]:
    """Where there are too many values for a row each, larger ones share ever wider rows."""
    if len(values) <= _MOST_ROWS:
        return [[q] for q in values]
    ends = list(range(_SINGLE_ROWS + 1))
    while (rows_left := _MOST_ROWS + 1 - len(ends)) > 0:
        growth = (len(values) / ends[-1]) ** (1 / rows_left)
        ends.append(max(ends[-1] + 1, math.floor(ends[-1] * growth + 1e-9)))
    ends[-1] = len(values)
    return [values[first:last] for first, last in pairwise(ends) if first < last]
