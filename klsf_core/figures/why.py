"""The data for web/why.js: a search map and a bar of tries for each contestant."""

from collections import Counter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from klsf_core.figures import palette
from klsf_core.figures.style import digest
from klsf_core.figures.tries import tries_view
from klsf_core.races.why import Explanation, Spot, Why
from klsf_core.words import duration

_MOMENTS = 60  # of the replay
_SHARE_ON_THE_MAP = 0.9  # of each contestant's tries, at least
_LEAST_SPAN = 3


def why_view(why: Why) -> dict[str, Any]:
    """All panels share their axes and the moments of the replay."""
    explanations, budget = why.explanations, why.explanations[0].standing.budget
    moments, corner = _moments(explanations), _far_corner(why)
    view = {
        "best": why.best.comp,
        "top": corner.comp,
        "farthest": corner.swaps,
        "moments": [
            duration(work) if budget.in_seconds else f"{float(f'{work:.3g}'):,.0f} evaluations"
            for work in moments
        ],
        "panels": [_panel(each, moments, corner) for each in explanations],
    }
    return view | {"key": digest(view)}


def _moments(explanations: list[Explanation]) -> NDArray[np.float64]:
    """Amounts of work on a log scale, since most improvements come early."""
    budget = explanations[0].standing.budget
    last = max(
        [
            budget.first,
            *(work for each in explanations for path in each.paths for work, _ in path),
            *(each.tries.column("work").max(initial=0) for each in explanations if each.tries),
        ]
    )
    return np.geomspace(min(budget.first, last / 10), last, _MOMENTS)


def _far_corner(why: Why) -> Spot:
    """The axes hold every end and most tries. Random starts lie far above, and are left off."""
    tops, farthest = [why.best.comp + _LEAST_SPAN], [_LEAST_SPAN]
    for each in why.explanations:
        tops += [spot.comp for spot in each.ends]
        farthest += [spot.swaps for spot in each.ends]
        if each.tries and len(each.try_swaps):
            tops.append(int(np.quantile(each.tries.column("comp"), _SHARE_ON_THE_MAP)))
    for each in why.explanations:
        if each.tries:
            on_the_map = each.try_swaps[each.tries.column("comp") <= max(tops)]
            farthest.append(int(on_the_map.max(initial=0)))
    return Spot(max(farthest), max(tops))


def _panel(explanation: Explanation, moments: NDArray[np.float64], corner: Spot) -> dict[str, Any]:
    standing, tries = explanation.standing, explanation.tries

    def moment_of(work: Any) -> Any:
        return np.searchsorted(moments, work).clip(max=len(moments) - 1).tolist()

    landings: Counter[tuple[int, int, int]] = Counter()
    outcomes: Counter[tuple[int, int]] = Counter()
    if tries:
        when, comps = moment_of(tries.column("work")), tries.whole_numbers("comp").tolist()
        landings.update(zip(when, explanation.try_swaps.tolist(), comps, strict=True))
        outcomes.update(zip(when, tries.whole_numbers("outcome").tolist(), strict=True))
    shade = palette.contestant_colour(standing.place_in_line_up)
    return {
        "name": standing.contestant.name,
        "colour": palette.in_either_theme(shade),
        "paths": [[(moment_of(work), *spot) for work, spot in path] for path in explanation.paths],
        "landings": [(*key, count) for key, count in landings.items() if key[2] <= corner.comp],
        "outcomes": [(*key, count) for key, count in outcomes.items()],
        "tries": tries_view(explanation.counts),
        "sentence": " ".join(explanation.sentences),
        "caveat": explanation.caveat,
    }
