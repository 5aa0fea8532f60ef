"""A race's order, places and sentence agree with its table, and noise wins nothing."""

import re
from itertools import combinations, product

import numpy as np
import pytest

from klsf_core import LabelSet, example
from klsf_core.comparison.contestants import Contestant, contestant
from klsf_core.comparison.paired_tests import rate_p
from klsf_core.comparison.wins import who_beats_whom
from klsf_core.races.budget import Budget
from klsf_core.races.contestant_job import Run, Timing
from klsf_core.races.race import Race
from klsf_core.races.ranking import Columns, Lead, rank_contestants
from klsf_core.races.standings import Standing
from tests.support import eventually, naming


def entered(name, runs, budget, target=3, place=0):
    """A standing whose timings are all alike, so that only its runs decide."""
    timings = (Timing(1000, 1.0, 1000, 1.0),) * len(runs)
    return Standing(place, Contestant(name, "bvns"), None, runs, None, target, budget, timings)


def standing(name, outcomes):
    """Each outcome is the work at which a seed reached Comp 3, or None if it stalled early at 4."""
    runs = tuple(
        Run(LabelSet((), 3 if work else 4), ((work, 3) if work else (1, 4),), 1000, True, False)
        for work in outcomes
    )
    return entered(name, runs, Budget(1000))


def test_an_early_stall_is_a_miss_and_not_a_fast_time():
    small, right = standing("small", [10] * 14 + [None]), standing("right", [300] * 15)
    assert small.expected_work == (14 * 10 + 1000) / 14
    result = rank_contestants([small, right])
    assert result.places[0][1] is right
    assert ("small", "right") not in result.wins


def test_the_test_of_expected_work_is_the_share_of_all_exchanges():
    rng = np.random.default_rng(4)
    hits, work = (rng.random((2, 9)) < [[0.9], [0.5]]).astype(float), rng.uniform(1, 99, (2, 9))

    def log_ratio(sides):
        a, b = ((np.array(each), range(9)) for each in (sides, [1 - side for side in sides]))
        return abs(np.log(work[a].sum() / hits[a].sum() / work[b].sum() * hits[b].sum()))

    ratios = [log_ratio(sides) for sides in product((0, 1), repeat=9)]
    assert rate_p(tuple(hits), tuple(work)) == np.mean(np.array(ratios) >= ratios[0] - 1e-9)


def test_equal_contestants_seldom_get_a_winner():
    rng = np.random.default_rng(1)

    def has_winner():
        draws = rng.exponential(600, (3, 12))
        rivals = [
            standing(str(at), [w if w < 1000 else None for w in own])
            for at, own in enumerate(draws)
        ]
        return bool(rank_contestants(rivals).wins)

    assert np.mean([has_winner() for _ in range(300)]) <= 0.05


def places(result):
    return [(place, each.contestant.name) for place, each in result.places]


def test_wins_ties_and_too_few_seeds():
    quick, slow = ([base + seed for seed in range(15)] for base in (10, 200))
    result = rank_contestants(
        [standing("slow", slow), standing("a", quick), standing("b", quick[::-1])]
    )
    assert places(result) == [(None, "a"), (None, "b"), (3, "slow")]
    assert result.wins == {("a", "slow"), ("b", "slow")}
    assert naming("No single winner", 15, "a and b", "beat slow").match(result.sentence)
    result = rank_contestants([standing("slow", slow), standing("a", quick)])
    assert (places(result), result.sentence[:6]) == ([(1, "a"), (2, "slow")], "a wins")
    few = rank_contestants([standing("x", slow[:5]), standing("y", quick[:5])])
    assert "no win is possible" in few.sentence


def random_standings(rng):
    seed_count, budget = rng.choice([3, 10, 12]), Budget(1.0, in_seconds=rng.random() < 0.3)
    lanes = []
    for _ in range(rng.integers(2, 7)):
        comps = 3 + rng.poisson(rng.choice([0, 0, 0.3, 1, 4]), seed_count)
        works = rng.choice([0.01, 0.2, 1]) * rng.uniform(rng.choice([0, 0.9]), 1, seed_count)
        outcomes = zip(comps.tolist(), works.tolist(), strict=True)
        lanes.append(tuple(Run(LabelSet((), c), ((w, c),), 1, True, False) for c, w in outcomes))
    target = min(run.best.comp for runs in lanes for run in runs)
    return [entered(f"<{at}>", runs, budget, target, at) for at, runs in enumerate(lanes)]


def told_wins(sentence):
    """Return the pairs that the sentences with "beats" or "each beat" claim."""
    claims = [re.split(" beats | each beat ", each) for each in sentence.split(". ")]
    sides = [[re.findall(r"<\d>", side) for side in each] for each in claims if len(each) == 2]
    return {pair for better, worse in sides for pair in product(better, worse)}


def test_no_order_place_or_sentence_contradicts_the_table():
    rng, openings, shared = np.random.default_rng(0), set(), 0
    for _ in range(200):
        result = rank_contestants(random_standings(rng))
        names = [name for _, name in places(result)]
        columns = [Columns.of(each) for _, each in result.places]
        rows = [(-hits, work, comp) for hits, work, comp in columns]
        assert rows == sorted(rows)
        for better, worse in result.wins:
            assert rows[names.index(better)] < rows[names.index(worse)]
        for row, (place, name) in enumerate(places(result)):
            own = [pair for pair in combinations(names, 2) if name in pair]
            assert place == (row + 1 if result.wins.issuperset(own) else None)
            assert (f"{name} wins" in result.sentence) == (place == 1)
        if " wins: " not in result.sentence:
            told = told_wins(result.sentence)
            assert told <= result.wins
            assert told == result.wins or "more win" in result.sentence
            shared += " each beat " in result.sentence
        assert "first" not in result.sentence
        openings.add(result.sentence.split(":")[0].split(" on ")[0].split("> ")[-1])
    assert openings == {"wins", "A tie", "No winner", "No single winner"}
    assert shared


def with_comps(name, comps):
    runs = tuple(Run(LabelSet((), comp), ((100, comp),), 1000, True, False) for comp in comps)
    return entered(name, runs, Budget(1000))


def test_the_wording_for_a_lower_row_that_leads_on_one_measure_and_is_not_beaten():
    steady = with_comps("steady", [4] * 30)
    lucky = rank_contestants([with_comps("wild", [3] + [7] * 29), steady])
    assert (places(lucky), lucky.wins) == ([(None, "wild"), (None, "steady")], set())
    assert lucky.sentence == (
        "No single winner on these 30 seeds. steady ends at a clearly lower Comp than wild. "
        "More seeds of wild reached Comp 3, but that may be luck."
    )
    both = rank_contestants([with_comps("wild", [3] * 10 + [9] * 20), steady])
    assert not both.wins
    assert both.sentence == (
        "No single winner on these 30 seeds. wild and steady each lead on a different measure. "
        "wild needs clearly less work than steady to reach Comp 3. "
        "steady ends at a clearly lower Comp than wild."
    )


def test_enumeration_against_rvns_on_the_city_is_no_tie(pool):
    rivals = [contestant("exact", prune=False), contestant("rvns")]
    race = Race(pool, example(), 5, rivals, range(1, 16), Budget(10_000))
    eventually(lambda: not race.running)
    ranking, exact = rank_contestants(race.standings()), rivals[0].name
    assert (places(ranking), ranking.wins) == ([(None, exact), (None, "RVNS")], set())
    assert ranking.leads == [Lead("RVNS", exact, is_in_work=True)]
    facts = (
        "No single winner",
        15,
        "RVNS",
        "less work",
        exact,
        "Comp 3",
        "More seeds",
        exact,
        "luck",
    )
    assert naming(*facts).match(ranking.sentence)


def timed(name, seconds):
    """Each seed finds Comp 4 at once, and Comp 3 a little after `seconds` if that is within 1 s."""
    runs = []
    for seed in range(15):
        steps = ((1e-5, 4), (seconds * (1 + seed / 1000), 3))[: 2 if seconds < 1 else 1]
        runs.append(Run(LabelSet((), steps[-1][1]), steps, 1, True, False))
    return entered(name, tuple(runs), Budget(1, in_seconds=True))


@pytest.mark.parametrize(
    ("quick", "slow", "is_clear"),
    [
        (0.0001, 0.0004, False),
        (0.1, 0.13, False),
        (0.9, 1.1, False),
        (0.0001, 0.001, True),
        (0.1, 0.2, True),
        (0.5, 1.1, True),
    ],
)
def test_a_lead_in_cpu_time_must_be_more_than_the_clocks_noise(quick, slow, is_clear):
    assert bool(rank_contestants([timed("slow", slow), timed("quick", quick)]).wins) == is_clear


def test_the_wording_counts_the_wins_that_it_does_not_tell():
    sentence = who_beats_whom("abcdef", set(combinations("bcdef", 2)))
    assert sentence == (
        "b beats c, d, e and f. c beats d, e and f. d beats e and f. The tests find 1 more win."
    )
