"""Why a race ended as it did: what each contestant paid, where it searched, and how.

Everything here is counted from the runs. The sentences claim nothing but those counts.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from klsf_core.races.best_sets import MOST_BEST_SETS, BestSets
from klsf_core.races.panel_words import Measures, panel_sentences
from klsf_core.races.ranking import Ranking, rank_contestants
from klsf_core.races.reason import reason
from klsf_core.races.standings import Standing
from klsf_core.races.try_table import TryTable
from klsf_core.races.try_work import TryWork, try_work
from klsf_core.runs.try_counts import TryCounts


class Spot(NamedTuple):
    """A place on the search map. Several different sets can share one."""

    swaps: int  # from the nearest best set of the race
    comp: int


@dataclass(frozen=True)
class Explanation:
    """One contestant's part of the answer."""

    standing: Standing
    work: TryWork | None
    paths: list[list[tuple[float, Spot]]]  # for each seed: the work and spot of each improvement
    ends: dict[Spot, list[int]]  # the runs that ended at each spot, by their place in the race
    tries: TryTable | None  # from each seed's second try until it reached the race's best Comp
    try_swaps: NDArray[np.int64]  # for each of those tries
    counts: TryCounts
    caveat: str


class Why:
    """The explanation of each contestant of a complete race."""

    def __init__(self, standings: Sequence[Standing], ranking: Ranking | None = None) -> None:
        """Pass the race's `ranking` if you have it, to save the time of its tests."""
        self.ranking = ranking or rank_contestants(list(standings))
        self.reason = reason(self.ranking)
        self.best = BestSets(standings)
        self.explanations = [_explain(each, self.best) for each in standings]
        self.panel_sentences = panel_sentences(
            [Measures(each.standing, each.work, each.counts) for each in self.explanations]
        )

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
        is_first = np.zeros(len(tries.facts), bool)
        is_first[np.unique(tries.column("run"), return_index=True)[1]] = True
        for outcome in tries.whole_numbers("outcome")[is_first]:
            counts.first[outcome] += 1
        tries = tries.where(~is_first)
        swaps = best.swaps_away(tries.sets, tries.whole_numbers("comp"))
        pairs = zip(*(tries.whole_numbers(name).tolist() for name in ("q", "outcome")), strict=True)
        for (q, outcome), count in Counter(pairs).items():
            counts.add(q, outcome, count)
    caveat = _caveat(standing, counts)
    return Explanation(
        standing, try_work(standing), paths, dict(ends), tries, swaps, counts, caveat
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


def _caveat(standing: Standing, counts: TryCounts) -> str:
    """Say what does not apply to this contestant, and whether its tries are only a sample."""
    if standing.has_lost_tries:
        return "The saved file of its tries is damaged, so they are not shown."
    if standing.makes_tries and not standing.tries:
        return "Its tries were not saved with this race."
    notes = [note] if (note := standing.provenance.note_on_tries) else []
    limits = [
        run.tries_cut_at
        for run in standing.runs
        if run.tries_cut_at
        and (run.best.comp > standing.target or run.iteration_of_best > run.tries_cut_at)
    ]
    if limits:
        notes.append(f"Only the first {limits[0]:,} tries of each seed are shown.")
    elif not notes and not any(counts.totals):
        notes.append(
            "No seed finished a second try before it had the best set or ran out of budget."
        )
    return " ".join(notes)
