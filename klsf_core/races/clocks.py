"""Compares the two clocks that measure a race's work: evaluations and CPU time.

One evaluation can take a hundred times longer in one algorithm than in another. So the contestant
that needs fewer evaluations is not always the quicker one.
"""

from itertools import combinations

from klsf_core.comparison.clock_noise import slowest_repeat
from klsf_core.comparison.paired_tests import LEVEL, holm, rate_p
from klsf_core.comparison.wins import Wins
from klsf_core.races.standings import Standing, expected
from klsf_core.words import listed

_OPENING = "Evaluations and CPU time rank the work to reach Comp {target} differently."
_REVERSED = "{quick} needs clearly less CPU time than {slow}, but clearly more evaluations."
_UNTIED = "{quick} needs clearly less CPU time than {slow}, but in evaluations it is a tie."


def disagreement(standings: list[Standing]) -> str:
    """Say which contestants the two clocks put in a different order, or return "" if none.

    It compares the expected work to reach the race's best Comp. A lead in CPU time counts only if
    neither luck nor timing noise can explain it.
    """
    by_time, sentences = _leads(standings, in_seconds=True), []
    by_count = _leads(standings, in_seconds=False) if by_time else set()
    for quick in standings:
        name, counted = quick.contestant.name, quick.expected(in_seconds=False)
        overtaken = [
            each.contestant.name
            for each in standings
            if (name, each.contestant.name) in by_time
            and each.expected(in_seconds=False) <= counted
        ]
        clearly = [each for each in overtaken if (each, name) in by_count]
        narrowly = [each for each in overtaken if each not in clearly]
        for template, rivals in ((_REVERSED, clearly), (_UNTIED, narrowly)):
            if rivals:
                sentences.append(template.format(quick=name, slow=listed(rivals)))
    return " ".join([_OPENING.format(target=standings[0].target), *sentences]) if sentences else ""


def _leads(standings: list[Standing], in_seconds: bool) -> Wins:
    """Return the pairs in which the first needs significantly less expected work on this clock."""
    order, tests = sorted(standings, key=lambda each: each.expected(in_seconds)), []
    for first, second in combinations(order, 2):
        ours, theirs = first.charges_in(in_seconds), second.charges_in(in_seconds)
        if in_seconds:
            # A contestant's seeds share one process and its noise, so the test cannot see it.
            ours = slowest_repeat(ours)
        is_ahead = expected(ours, first.hits) < expected(theirs, second.hits)
        p = rate_p((first.hits, second.hits), (ours, theirs)) if is_ahead else 1.0
        tests.append(((first.contestant.name, second.contestant.name), p))
    corrected = holm([p for _, p in tests]) if tests else []
    return {names for (names, _), p in zip(tests, corrected, strict=True) if p < LEVEL}
