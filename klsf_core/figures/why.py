"""The data for web/why/why.js: the verdict, and each contestant's bars of work and search map."""

from collections import Counter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from klsf_core.figures import palette
from klsf_core.figures.style import digest
from klsf_core.figures.tries import tries_view
from klsf_core.races.export import MISSING, expected_work_title, rounded, work_text
from klsf_core.races.reason import tries_in_words, work_in_words
from klsf_core.races.standings import Standing
from klsf_core.races.why import Explanation, Spot, Why
from klsf_core.words import duration

_MOMENTS = 60  # of the replay
_SHARE_ON_THE_MAP = 0.9  # of each contestant's tries, at least
_LEAST_SPAN = 3


def why_view(why: Why, verdict: str = "", title: str = "") -> dict[str, Any]:
    """All panels share their axes and the moments of the replay.

    `verdict` is the ranking's sentence by default. `title` appears only in saved pictures.
    """
    explanations, budget = why.explanations, why.explanations[0].standing.budget
    moments, corner = _moments(explanations), _far_corner(why)
    view = {
        "title": title,
        "verdict": verdict or why.ranking.sentence,
        "reason": why.reason,
        "work": _work_bars(why),
        "sentence": why.sentence,
        "best": why.best.comp,
        "top": corner.comp,
        "farthest": corner.swaps,
        "moments": [
            duration(work) if budget.in_seconds else f"{float(f'{work:.3g}'):,.0f} evaluations"
            for work in moments
        ],
        "panels": [
            _panel(each, moments, corner) | {"sentence": sentence}
            for each, sentence in zip(explanations, why.panel_sentences, strict=True)
        ],
    }
    return view | {"key": digest(view)}


def _work_bars(why: Why) -> dict[str, Any]:
    """Return a row for each contestant, in the table's order. Each column has its own scale."""
    by_place = {each.standing.place_in_line_up: each for each in why.explanations}
    ordered = [by_place[each.place_in_line_up] for _, each in why.ranking.places]
    works = [each.work for each in ordered if each.work]
    most_tries = max((each.needed or 0 for each in works), default=0)
    most_cost = max((each.cost for each in works), default=0)
    in_seconds = ordered[0].standing.budget.in_seconds
    rows = []
    for each in ordered:
        standing, work = each.standing, each.work
        tries: tuple[float | None, str] = (None, _why_no_tries(standing))
        cost: tuple[float | None, str] = (None, "")
        if work:
            cost = (work.cost / (most_cost or 1), work_text(work.cost, in_seconds))
            tries = (None, f"no success in {tries_in_words(work.made)}")
            if work.needed:
                tries = (work.needed / most_tries, rounded(work.needed))
        total = work_text(standing.expected_work, in_seconds)
        rows.append(
            _named(standing)
            | {"tries": tries, "cost": cost, "total": "never" if total == MISSING else total}
        )
    notes = [
        f"{each.standing.contestant.name}: {each.work.note}"
        for each in ordered
        if each.work and each.work.note
    ]
    titles = [
        f"Tries needed to reach Comp {why.best.comp}",
        "CPU time a try" if in_seconds else "Evaluations a try",
        expected_work_title(in_seconds),
    ]
    return {"titles": titles, "rows": rows, "notes": notes}


def _why_no_tries(standing: Standing) -> str:
    if not standing.makes_tries:
        return "makes no tries"
    if not standing.tries:
        return "its tries were not saved"
    return "had it before its first try" if standing.hits.all() else "no try within the budget"


def _product(explanation: Explanation) -> str:
    """Repeat a contestant's two bars in words, so that its map is not read without its cost."""
    standing, work = explanation.standing, explanation.work
    in_seconds = standing.budget.in_seconds
    if work and work.needed:
        return f"{tries_in_words(work.needed)} × {work_in_words(work.cost, in_seconds)}"
    if work:
        return f"{work_in_words(work.cost, in_seconds)} a try"
    return work_in_words(standing.expected_work, in_seconds) if standing.hits.any() else ""


def _named(standing: Standing) -> dict[str, Any]:
    shade = palette.contestant_colour(standing.place_in_line_up)
    return {"name": standing.contestant.name, "colour": palette.in_either_theme(shade)}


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
    return _named(standing) | {
        "product": _product(explanation),
        "paths": [[(moment_of(work), *spot) for work, spot in path] for path in explanation.paths],
        "landings": [(*key, count) for key, count in landings.items() if key[2] <= corner.comp],
        "outcomes": [(*key, count) for key, count in outcomes.items()],
        "tries": tries_view(explanation.counts),
        "caveat": explanation.caveat,
    }
