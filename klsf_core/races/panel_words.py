"""The sentences under the search maps. Each says what differs, and then gives the same measures."""

from collections.abc import Sequence
from typing import NamedTuple

from klsf_core.races.standings import Standing
from klsf_core.races.try_work import TryWork
from klsf_core.runs.try_counts import IMPROVEMENTS, REPEATS, TIES, WORSE_SETS, TryCounts
from klsf_core.words import counted

_CLEAR_FACTOR = 3  # a try's cost stands out if it is this many times more or less than all others
_CLEAR_GAP = 0.1  # shares of the tries differ if they are this far apart
_NEAR = 0.2  # a share is at an end of all the shares if it is within this part of their range
_NAMES = {REPEATS: "repeats", TIES: "ties", WORSE_SETS: "worse sets", IMPROVEMENTS: "better sets"}


class Measures(NamedTuple):
    """What one contestant's sentences are made from."""

    standing: Standing
    work: TryWork | None
    counts: TryCounts


def panel_sentences(contestants: Sequence[Measures]) -> list[str]:
    """Return the text under each contestant's map."""
    texts = []
    for each in contestants:
        others = [other for other in contestants if other is not each]
        told = (
            _cost_that_differs(each, others) or _share_that_differs(each, others),
            _how_tries_ended(each.counts),
            _how_seeds_ended(each.standing),
        )
        texts.append(" ".join(filter(None, told)))
    return texts


def _cost_that_differs(own: Measures, others: list[Measures]) -> str:
    costs = [each.work.cost for each in others if each.work]
    if not own.work or not costs:
        return ""
    if own.work.cost >= _CLEAR_FACTOR * max(costs):
        return "Its tries cost the most."
    return "Its tries cost the least." if _CLEAR_FACTOR * own.work.cost <= min(costs) else ""


def _share_that_differs(own: Measures, others: list[Measures]) -> str:
    rivals = [each.counts for each in others if any(each.counts.totals)]
    if not rivals or not any(own.counts.totals):
        return ""
    # Each remark comes with its weight. A share far above all others says most, and then a share
    # at either end of a wide range. What a contestant does says more than what it does not do.
    remarks = []
    for kind, name in _NAMES.items():
        share, shares = own.counts.share(kind), [each.share(kind) for each in rivals]
        low, high = min(shares), max(shares)
        near = _NEAR * (high - low)
        if share - high >= _CLEAR_GAP:
            remarks.append((1 + share - high, f"It has the highest share of {name}."))
        elif share >= high - near and share - low >= _CLEAR_GAP:
            remarks.append((share - low, f"Its share of {name} is one of the highest."))
        elif share <= low + near and high - share >= _CLEAR_GAP:
            remarks.append((0.8 * (high - share), f"Its share of {name} is one of the lowest."))
    return max(remarks)[1] if remarks else "None of its shares stands out."


def _how_tries_ended(counts: TryCounts) -> str:
    if not any(counts.totals):
        return ""
    repeats, ties, worse = (counts.percent(kind).lower() for kind in (REPEATS, TIES, WORSE_SETS))
    return f"Of its tries, {repeats} repeat, {ties} tie and {worse} are worse."


def _how_seeds_ended(standing: Standing) -> str:
    hits, seeds = int(standing.hits.sum()), counted(len(standing.runs), "seed")
    told = f"{hits} of {seeds} reached the best."
    if empty := sum(not run.path and run.best.comp > standing.target for run in standing.runs):
        return f"{told} {empty} found no set within the budget."
    return told
