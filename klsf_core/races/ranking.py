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
_LEADS = {
    True: "{leader} needs clearly less work than {rival} to reach Comp {target}.",
    False: "{leader} ends at a clearly lower Comp than {rival}.",
}
_BOTH_LEAD = "{rival} and {leader} each lead on a different measure."
_MORE_HITS = "More seeds of {rival} reached Comp {target}, but that may be luck."
_LESS_WORK = "{rival} needed less work to reach Comp {target}, but that may be luck."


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


class Lead(NamedTuple):
    """One contestant is clearly ahead of another, on one of the two measures."""

    leader: str
    rival: str
    is_in_work: bool  # in the expected work to reach the best Comp; otherwise in the final Comp


class Ranking(NamedTuple):
    """The result of a race: its table's rows, who beats whom, and the verdict."""

    places: list[tuple[int | None, Standing]]  # the table's rows; None where a place is not clear
    wins: Wins
    sentence: str
    clocks: str  # how evaluations and CPU time disagree; empty if they do not
    leads: list[Lead]


def rank_contestants(standings: list[Standing]) -> Ranking:
    """Sort the contestants by their figures, and test which parts of that order are clear.

    The tests never change the order. A row beats a lower one if it clearly leads on one measure,
    and the lower row leads on none.
    """
    order = sorted(standings, key=_sort_key)
    names, leads = [each.contestant.name for each in order], _leads(order)
    ahead = {(each.leader, each.rival) for each in leads}
    wins = {pair for pair in combinations(names, 2) if pair in ahead and pair[::-1] not in ahead}
    places = [(_place(row, names, wins), each) for row, each in enumerate(order)]
    sentence = _sentence(names, len(order[0].runs) if order else 0, wins, _splits(order, leads))
    return Ranking(places, wins, sentence, disagreement(order), leads)


def _sort_key(standing: Standing) -> tuple[float, ...]:
    hits, expected_work, mean_comp = Columns.of(standing)
    return -hits, expected_work, mean_comp


def _place(row: int, names: list[str], wins: Wins) -> int | None:
    """Return a row's place, if all rows above beat it and it beats all rows below."""
    needed = {pair for pair in combinations(names, 2) if names[row] in pair}
    return row + 1 if needed and needed <= wins else None


def _leads(order: list[Standing]) -> list[Lead]:
    """Return the leads that have a better figure and a significant test."""
    tests = []
    for pair in combinations(order, 2):
        tests.append(_test_work(*sorted(pair, key=lambda each: Columns.of(each).expected_work)))
        tests.append(_test_comp(*sorted(pair, key=lambda each: Columns.of(each).mean_comp)))
    corrected = holm([p for _, p in tests]) if tests else []
    return [lead for (lead, _), p in zip(tests, corrected, strict=True) if lead and p < LEVEL]


def _test_work(first: Standing, second: Standing) -> tuple[Lead | None, float]:
    """Return the first one's lead in expected work, if it has one, and the p of the difference."""
    tested = _slowed(first, second) if first.budget.in_seconds else first
    is_ahead = Columns.of(tested).expected_work < Columns.of(second).expected_work
    lead = Lead(first.contestant.name, second.contestant.name, is_in_work=True)
    p = rate_p((tested.hits, second.hits), (tested.charges, second.charges))
    return lead if is_ahead else None, p


def _test_comp(first: Standing, second: Standing) -> tuple[Lead | None, float]:
    """Return the first one's lead in final Comp, if it has one, and the p of the difference."""
    tested = _slowed(first, second) if first.budget.in_seconds else first
    differences = tested.comps - second.comps
    has_lower_mean = Columns.of(first).mean_comp < Columns.of(second).mean_comp
    is_ahead = has_lower_mean and signed_ranks(differences).sum() < 0
    lead = Lead(first.contestant.name, second.contestant.name, is_in_work=False)
    return lead if is_ahead else None, wilcoxon_p(differences)


def _splits(order: list[Standing], leads: list[Lead]) -> list[str]:
    """Describe each pair whose lower row has a clear lead. Neither of the two beats the other."""
    texts = []
    for upper, lower in combinations(order, 2):
        names = upper.contestant.name, lower.contestant.name
        ours = [each for each in leads if (each.leader, each.rival) == names]
        theirs = [each for each in leads if (each.rival, each.leader) == names]
        if not theirs:
            continue
        words = {"rival": names[0], "leader": names[1], "target": upper.target}
        told = [
            _LEADS[each.is_in_work].format(**each._asdict(), target=upper.target)
            for each in (*ours, *theirs)
        ]
        if ours:
            told.insert(0, _BOTH_LEAD.format(**words))
        else:
            has_more_hits = upper.hits.sum() > lower.hits.sum()
            told.append((_MORE_HITS if has_more_hits else _LESS_WORK).format(**words))
        texts.append(" ".join(told))
    return texts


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


def _sentence(names: list[str], seed_count: int, wins: Wins, splits: list[str]) -> str:
    if len(names) < 2:
        return "With one contestant there is nothing to compare."
    seeds = counted(seed_count, "seed")
    needed = fewest_pairs(_TESTS_PER_PAIR * len(names) * (len(names) - 1) // 2)
    if not wins and seed_count < needed:
        return (
            f"No winner: with only {seeds}, no win is possible, because any result could be "
            f"luck. Use at least {needed} seeds."
        )
    if not wins and not splits:
        return (
            f"A tie: on these {seeds} no contestant is clearly ahead of another. "
            "Any difference in the table may be luck."
        )
    if winner(names, wins):
        won = f"{names[0]} wins: on these {seeds} it beats {listed(names[1:])}."
        return " ".join([won, *splits])
    told = [f"No single winner on these {seeds}.", who_beats_whom(names, wins), *splits]
    if len(wins) + len(splits) < len(names) * (len(names) - 1) // 2:
        told.append("No other difference is clear. More seeds may show more differences.")
    return " ".join(each for each in told if each)
