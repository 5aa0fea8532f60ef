"""The one reason that Why gives for a race's verdict. It explains only a lead that is clear."""

from itertools import combinations

from klsf_core.races.export import rounded, work_text
from klsf_core.races.ranking import Lead, Ranking
from klsf_core.races.standings import Standing
from klsf_core.races.try_work import TryWork, try_work

_ABOUT_EQUAL = 1.15  # two figures are about equal if one is at most this many times the other
_TIE = "No contestant needs clearly less work than another, so a shorter bar may be luck."
_LOWER_COMP = (
    "{leader} ends at a lower Comp than {rival}: {ours:.2f} against {theirs:.2f} on average. "
    "Neither needs clearly less work to reach Comp {target}."
)
_FEWER_TRIES = "{leader} needs fewer tries than {rival}: {ours} against {theirs}."
_CHEAPER_TRIES = "The tries of {leader} cost less than those of {rival}: {ours} against {theirs}."
# What the smaller factor does: it helps the leader, changes little, or works against the leader.
_AND_THE_COST = (
    "Each of its tries also costs less.",
    "Their tries cost about the same.",
    "Each of its tries costs more, but it needs less work in all.",
)
_AND_THE_TRIES = (
    "It also needs fewer tries.",
    "Both need about as many tries.",
    "It needs more tries, but less work in all.",
)


def reason(ranking: Ranking) -> str:
    """Explain the highest clear lead in the table, or say that there is none."""
    by_name = {each.contestant.name: each for _, each in ranking.places}
    if len(by_name) == 1:
        return _needs(ranking.places[0][1])
    if not (lead := _main_lead(ranking, list(by_name))):
        return _TIE
    leader, rival = by_name[lead.leader], by_name[lead.rival]
    if not lead.is_in_work:
        means = {"ours": leader.comps.mean(), "theirs": rival.comps.mean()}
        return _LOWER_COMP.format(**lead._asdict(), **means, target=leader.target)
    ours, theirs = try_work(leader), try_work(rival)
    if ours and ours.needed and theirs and theirs.needed:
        return _larger_factor(lead, ours, theirs, leader.budget.in_seconds)
    return f"{_needs(leader)} {_needs(rival)}"


def _main_lead(ranking: Ranking, names: list[str]) -> Lead | None:
    """Wins come first, from the top of the table. Of a pair's two leads, work comes first."""
    pairs = sorted(combinations(names, 2), key=lambda pair: pair not in ranking.wins)
    for pair in pairs:
        if leads := [each for each in ranking.leads if {each.leader, each.rival} == set(pair)]:
            return max(leads, key=lambda each: each.is_in_work)
    return None


def _larger_factor(lead: Lead, ours: TryWork, theirs: TryWork, in_seconds: bool) -> str:
    """Say whether fewer tries or cheaper tries give more of a lead in expected work."""
    assert ours.needed
    assert theirs.needed
    by_tries, by_cost = theirs.needed / ours.needed, theirs.cost / ours.cost
    if by_tries >= by_cost:
        template, endings, other = _FEWER_TRIES, _AND_THE_COST, by_cost
        figures = {"ours": rounded(ours.needed), "theirs": rounded(theirs.needed)}
    else:
        template, endings, other = _CHEAPER_TRIES, _AND_THE_TRIES, by_tries
        figures = {
            "ours": work_in_words(ours.cost, in_seconds),
            "theirs": work_text(theirs.cost, in_seconds),
        }
    ending = endings[0 if other > _ABOUT_EQUAL else 1 if other >= 1 / _ABOUT_EQUAL else 2]
    return f"{template.format(**lead._asdict(), **figures)} {ending}"


def _needs(standing: Standing) -> str:
    """Say what one contestant needs to reach the best Comp of the race."""
    name, target, in_seconds = standing.contestant.name, standing.target, standing.budget.in_seconds
    if not standing.hits.any():
        return f"{name} never reached Comp {target}."
    if (work := try_work(standing)) and work.needed:
        tries, cost = tries_in_words(work.needed), work_in_words(work.cost, in_seconds)
        return f"{name} needs {tries} of {cost} to reach Comp {target}."
    total = work_in_words(standing.expected_work, in_seconds)
    return f"{name} needs {total} to reach Comp {target}."


def tries_in_words(count: float) -> str:
    """Return a rounded count with its noun, such as "17.2 tries"."""
    return "1 try" if rounded(count) == "1" else f"{rounded(count)} tries"


def work_in_words(work: float, in_seconds: bool) -> str:
    """Return rounded work with its unit, such as "2,210 evaluations" or "1.5 ms"."""
    text = work_text(work, in_seconds)
    return text if in_seconds else "1 evaluation" if text == "1" else f"{text} evaluations"
