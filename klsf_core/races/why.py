"""Why a race ended as it did: where each contestant searched, and how its tries ended.

Everything here is counted from the runs. The sentences claim nothing but those counts.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from klsf_core.races.best_sets import MOST_BEST_SETS, BestSets
from klsf_core.races.standings import Standing
from klsf_core.races.try_table import TryTable
from klsf_core.runs.try_counts import TryCounts
from klsf_core.words import counted

_FEWEST_IN_A_TRAP = 3


class Spot(NamedTuple):
    """A place on the search map. Several different sets can share one."""

    swaps: int  # from the nearest best set of the race
    comp: int


@dataclass(frozen=True)
class Explanation:
    """One contestant's part of the answer."""

    standing: Standing
    paths: list[list[tuple[float, Spot]]]  # for each seed: the work and spot of each improvement
    ends: dict[Spot, list[int]]  # the runs that ended at each spot, by their place in the race
    tries: TryTable | None  # only those made before the seed reached the race's best Comp
    try_swaps: NDArray[np.int64]  # for each of those tries
    counts: TryCounts
    sentences: list[str]
    caveat: str


class Why:
    """The explanation of each contestant of a complete race."""

    def __init__(self, standings: Sequence[Standing]) -> None:
        self.best = BestSets(standings)
        self.explanations = [_explain(each, self.best) for each in standings]

    @property
    def sentence(self) -> str:
        """Say what the maps measure from."""
        comp, count = self.best.comp, self.best.count
        if count == 1:
            return f"The race found one best set, with Comp {comp}."
        if count <= MOST_BEST_SETS:
            return f"The race found {count} best sets, each with Comp {comp}."
        return (
            f"The race found {count:,} best sets, each with Comp {comp}. "
            f"Swaps are counted to a sample of {MOST_BEST_SETS}."
        )


def _explain(standing: Standing, best: BestSets) -> Explanation:
    paths = [
        [
            (work, Spot(swaps, found.comp))
            for (work, _), found, swaps in zip(
                run.improvements, run.path, best.swaps_of(run.path), strict=True
            )
        ]
        for run in standing.runs
    ]
    ends: dict[Spot, list[int]] = defaultdict(list)
    for place, path in enumerate(paths):
        if path:
            ends[path[-1][1]].append(place)
    tries, swaps, counts = _while_searching(standing), np.zeros(0, np.int64), TryCounts()
    if tries:
        swaps = best.swaps_away(tries.sets, tries.whole_numbers("comp"))
        pairs = zip(*(tries.whole_numbers(name).tolist() for name in ("q", "outcome")), strict=True)
        for (q, outcome), count in Counter(pairs).items():
            counts.add(q, outcome, count)
    sentences = [counts.sentence(), _where_seeds_ended(standing, ends)]
    return Explanation(
        standing,
        paths,
        dict(ends),
        tries,
        swaps,
        counts,
        [each for each in sentences if each],
        _caveat(standing, counts),
    )


def _while_searching(standing: Standing) -> TryTable | None:
    """Once a seed has the best Comp, no try can improve. Counting those would blame the winner."""
    if not (tries := standing.tries):
        return None
    runs = tries.whole_numbers("run")
    keep = np.ones(len(runs), bool)
    for place, run in enumerate(standing.runs):
        if run.best.comp == standing.target:
            own = np.flatnonzero(runs == place)
            keep[own[run.iteration_of_best :]] = False
    return tries.where(keep)


def _where_seeds_ended(standing: Standing, ends: dict[Spot, list[int]]) -> str:
    runs, total = standing.runs, len(standing.runs)
    missed = {spot: places for spot, places in ends.items() if spot.comp > standing.target}
    count = sum(map(len, missed.values()))
    if without_set := sum(not run.path and run.best.comp > standing.target for run in runs):
        return f"{without_set} of {counted(total, 'seed')} found no set within the budget."
    if not missed:
        return f"All {total} seeds reached the best." if total > 1 else "It reached the best."
    near, far = min(spot.swaps for spot in missed), max(spot.swaps for spot in missed)
    distance = counted(far, "swap") if near == far else f"{near} to {far} swaps"
    sets = Counter(frozenset(runs[at].best.labels) for places in missed.values() for at in places)
    together = max(sets.values())
    if total == 1:
        return f"It ended {distance} from the best."
    if 2 * count < total:
        return (
            f"{total - count} of {total} seeds reached the best, "
            f"and the rest ended {distance} from it."
        )
    if together == total:
        return f"All {total} seeds ended on one set, {distance} from the best."
    if together >= max(_FEWEST_IN_A_TRAP, total / 5):
        return (
            f"{count} of {total} seeds ended {distance} from the best, "
            f"{together} of them on the very same set."
        )
    return f"{count} of {total} seeds ended {distance} from the best."


def _caveat(standing: Standing, counts: TryCounts) -> str:
    """Say what does not apply to this contestant, and whether its tries are only a sample."""
    if standing.has_lost_tries:
        return "The saved file of its tries is damaged, so they are not shown."
    notes = [note] if (note := standing.provenance.note_on_tries) else []
    limits = [
        run.tries_cut_at
        for run in standing.runs
        if run.tries_cut_at
        and (run.best.comp > standing.target or run.iteration_of_best > run.tries_cut_at)
    ]
    if limits:
        notes.append(f"Only the first {limits[0]:,} tries of each seed are counted.")
    elif not notes and not any(counts.totals):
        notes.append("No seed finished a try before it had the best set or ran out of budget.")
    return " ".join(notes)
