"""Who won a finished race, as far as its seeds can tell."""

from itertools import combinations
from typing import NamedTuple

from klsf_core.experiments.paired_tests import (
    LEVEL,
    fewest_pairs,
    holm,
    rate_p,
    signed_ranks,
    wilcoxon_p,
)
from klsf_core.experiments.standings import Standing
from klsf_core.words import counted, listed

_TESTS_A_PAIR = 2  # of the expected work, and of the final Comp


class Podium(NamedTuple):
    places: list[tuple[int, Standing]]  # best first; a place is 1 + how many beat it
    wins: set[tuple[str, str]]
    sentence: str


def podium(standings: list[Standing]) -> Podium:
    order = sorted(
        standings, key=lambda each: (-each.hits.sum(), each.expected_work, each.comps.mean())
    )
    wins = _wins(order)
    losses = [sum(loser == each.contestant.name for _, loser in wins) for each in order]
    places = sorted(
        ((1 + lost, each) for lost, each in zip(losses, order, strict=True)), key=lambda row: row[0]
    )
    return Podium(places, wins, _sentence(places, wins))


def _wins(order: list[Standing]) -> set[tuple[str, str]]:
    """A win needs a significant test, and never goes to one that reached the best less often."""
    tests = []
    for a, b in combinations(order, 2):
        names, differences = (a.contestant.name, b.contestant.name), a.comps - b.comps
        p_of_work = rate_p((a.hits, b.hits), (a.charges, b.charges))
        tests.append((names, a.expected_work < b.expected_work, p_of_work))
        tests.append((names, signed_ranks(differences).sum() < 0, wilcoxon_p(differences)))
    corrected = holm([p for *_, p in tests]) if tests else []
    return {
        names
        for (names, is_ahead, _), p in zip(tests, corrected, strict=True)
        if is_ahead and p < LEVEL
    }


def _sentence(places: list[tuple[int, Standing]], wins: set[tuple[str, str]]) -> str:
    if len(places) < 2:
        return "With one contestant there is nothing to compare."
    seed_count = len(places[0][1].runs)
    seeds, names = counted(seed_count, "seed"), [each.contestant.name for _, each in places]
    needed = fewest_pairs(_TESTS_A_PAIR * len(places) * (len(places) - 1) // 2)
    if seed_count < needed:
        return f"A tie: with {seeds} no win is possible. It takes at least {needed}."
    if not wins:
        return f"A tie: on these {seeds} no contestant is clearly ahead of another."
    first = [each.contestant.name for place, each in places if place == 1]
    beaten = [name for name in names if any((leader, name) in wins for leader in first)]
    if len(first) == 1:
        return f"{first[0]} wins: on these {seeds} it beats {listed(beaten)}."
    return (
        f"A tie for first between {listed(first)}: on these {seeds} none is clearly ahead. "
        f"Beaten by at least one of them: {listed(beaten)}."
    )
