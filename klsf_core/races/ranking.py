"""Ranks the contestants of a finished race, and says who won if the seeds can show it."""

from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

import numpy as np

from klsf_core.comparison.clock_noise import slowest_repeat
from klsf_core.comparison.paired_tests import (
    LEVEL,
    fewest_pairs,
    holm,
    rate_p,
    signed_ranks,
    wilcoxon_p,
)
from klsf_core.comparison.wins import Wins, who_beats_whom, winner
from klsf_core.moves.step import LabelSet
from klsf_core.races.clocks import disagreement
from klsf_core.races.contestant_job import Run
from klsf_core.races.standings import Standing
from klsf_core.words import counted, listed

_TESTS_PER_PAIR = 2  # one tests the expected work, and one the final Comp


class Columns(NamedTuple):
    """A contestant's figures, in the table's order and rounded as the table shows them."""

    hits: int
    expected_work: float
    mean_comp: float

    @classmethod
    def of(cls, standing: Standing) -> "Columns":
        return cls(
            int(standing.hits.sum()),
            float(f"{standing.expected_work:.3g}"),
            round(float(standing.comps.mean()), 2),
        )


class Ranking(NamedTuple):
    """The result of a race: its table's rows, who beats whom, and the verdict."""

    places: list[tuple[int | None, Standing]]  # the table's rows; None where a place is not clear
    wins: Wins
    sentence: str
    clocks: str  # how evaluations and CPU time disagree; empty if they do not


def rank_contestants(standings: list[Standing]) -> Ranking:
    """Sort the contestants by their figures, and test which parts of that order are clear.

    The tests never change the order.
    """
    order = sorted(standings, key=_sort_key)
    names, wins = [each.contestant.name for each in order], _wins(order)
    places = [(_place(row, names, wins), each) for row, each in enumerate(order)]
    sentence = _sentence(names, len(order[0].runs) if order else 0, wins)
    return Ranking(places, wins, sentence, disagreement(order))


def _sort_key(standing: Standing) -> tuple[float, ...]:
    hits, expected_work, mean_comp = Columns.of(standing)
    return -hits, expected_work, mean_comp


def _place(row: int, names: list[str], wins: Wins) -> int | None:
    """Return a row's place, if all rows above beat it and it beats all rows below."""
    needed = {pair for pair in combinations(names, 2) if names[row] in pair}
    return row + 1 if needed and needed <= wins else None


def _wins(order: list[Standing]) -> Wins:
    """Return who beats whom.

    A win needs a significant test and a better figure. A lower row never beats a higher one.
    """
    tests = []
    for upper, lower in combinations(order, 2):
        names = upper.contestant.name, lower.contestant.name
        ours, theirs = Columns.of(upper), Columns.of(lower)
        tested = _slowed(upper, lower) if upper.budget.in_seconds else upper
        differences = tested.comps - lower.comps
        is_quicker = Columns.of(tested).expected_work < theirs.expected_work
        is_lower = ours.mean_comp < theirs.mean_comp and signed_ranks(differences).sum() < 0
        p_of_work = rate_p((tested.hits, lower.hits), (tested.charges, lower.charges))
        tests += [(names, is_quicker, p_of_work), (names, is_lower, wilcoxon_p(differences))]
    corrected = holm([p for *_, p in tests]) if tests else []
    return {
        names
        for (names, is_ahead, _), p in zip(tests, corrected, strict=True)
        if is_ahead and p < LEVEL
    }


def _slowed(standing: Standing, rival: Standing) -> Standing:
    """Return the standing as it would be if timing noise had slowed it as much as it can.

    A contestant's seeds all run in one process, so they share the same noise. A test across the
    seeds would mistake that noise for a real difference.
    """

    def slowed(run: Run, other: Run) -> Run:
        if not run.improvements:
            return run
        times = slowest_repeat(np.array([seconds for seconds, _ in run.improvements])).tolist()
        kept = tuple(
            (seconds, comp)
            for seconds, (_, comp) in zip(times, run.improvements, strict=True)
            if seconds <= standing.budget.amount
        )
        without_a_set = max(run.improvements[0][1] + 1, other.best.comp)
        best = LabelSet((), kept[-1][1] if kept else without_a_set)
        return run._replace(best=best, improvements=kept)

    return replace(standing, runs=tuple(map(slowed, standing.runs, rival.runs)))


def _sentence(names: list[str], seed_count: int, wins: Wins) -> str:
    if len(names) < 2:
        return "With one contestant there is nothing to compare."
    seeds = counted(seed_count, "seed")
    needed = fewest_pairs(_TESTS_PER_PAIR * len(names) * (len(names) - 1) // 2)
    if not wins and seed_count < needed:
        return (
            f"No winner: with only {seeds}, no win is possible, because any result could be "
            f"luck. Use at least {needed} seeds."
        )
    if not wins:
        return (
            f"A tie: on these {seeds} no contestant is clearly ahead of another. "
            "Any difference in the table may be luck."
        )
    if winner(names, wins):
        return f"{names[0]} wins: on these {seeds} it beats {listed(names[1:])}."
    return (
        f"No single winner on these {seeds}. {who_beats_whom(names, wins)} "
        "No other difference is clear. More seeds may show more differences."
    )
