"""The sentences about runs that are played together. They name each run by its column."""

from collections.abc import Callable, Sequence

from klsf_core.teaching.side_by_side.fork import Fork
from klsf_core.teaching.side_by_side.lane import MOST_WHOLE_TRIES, Lane
from klsf_core.words import counted, listed

_SIDES = {2: ("left", "right"), 3: ("left", "middle", "right")}

Phrase = tuple[str, str]  # what is said of one run, and what is said of several


def _about(lanes: Sequence[Lane], phrase_for: Callable[[Lane], Phrase | None]) -> str:
    """Return a sentence for each group of runs that the same phrase is true of."""
    groups: dict[Phrase, list[int]] = {}
    for place, lane in enumerate(lanes):
        if phrase := phrase_for(lane):
            groups.setdefault(phrase, []).append(place)
    return " ".join(
        f"{_subject(places, len(lanes))} {phrase[len(places) > 1]}."
        for phrase, places in groups.items()
    )


def _subject(places: list[int], count: int) -> str:
    if len(places) == count:
        return {1: "The run", 2: "Both", 3: "All three"}[count]
    sides = listed([_SIDES[count][place] for place in places])
    return f"The {sides} {'one' if len(places) == 1 else 'ones'}"


def _phrase(one: str, several: str, rest: str) -> Phrase:
    return f"{one} {rest}", f"{several} {rest}"


def at_start(lanes: Sequence[Lane]) -> str:
    if len(lanes) == 1:
        return "The run has not begun, so no label is chosen."
    return "The runs have the same graph and the same seed. One clock counts their evaluations."


def at_fork(lanes: Sequence[Lane], fork: Fork) -> str:
    """Say what each run does in the first try that differs."""
    index = fork.same_tries
    if not index:
        return f"{at_start(lanes)} They differ from their first try."
    strengths = {lane.points[index].q for lane in lanes if index < len(lane.sets)}
    differ_in_q = len(strengths) > 1 and all(lane.has_q for lane in lanes)

    def next_try(lane: Lane) -> Phrase:
        if index >= len(lane.sets):
            return _phrase("makes", "make", "no more whole tries")
        point = lane.points[index]
        if not differ_in_q:
            cost = counted(point.evaluations - fork.evaluations, "evaluation")
            return _phrase("tries", "try", f"a set with Comp {point.comp:,}, for {cost}")
        q, last = point.q[0], lane.points[index - 1].q[0]
        if q < last:
            return _phrase("goes", "go", f"back to q = {q}")
        if q == last:
            return _phrase("stays", "stay", f"at q = {q}")
        return _phrase("tries", "try", f"q = {q}")

    told = _about(lanes, next_try)
    if len(set(map(next_try, lanes))) == 1:
        told = "They try different sets that have the same Comp."
    return f"Until now the runs were the same. Here {told[0].lower()}{told[1:]}"


def on_the_way(lanes: Sequence[Lane], before: int, now: int, are_same: bool) -> str:
    """Say who has just improved or ended, or else who is ahead."""

    def news(lane: Lane) -> Phrase | None:
        comp = lane.best_at(now).comp
        if before < lane.end <= now and lane.ending != "budget":
            proof = ", which is the optimum" if lane.ending == "optimal" else ""
            return _phrase("ends", "end", f"at Comp {comp:,}{proof}")
        if comp < lane.best_at(before).comp:
            return _improvement(lane, now)
        return None

    told = _about(lanes, news) or _standing(lanes, now)
    return f"{told} So far the runs are the same." if are_same and len(lanes) > 1 else told


def _improvement(lane: Lane, now: int) -> Phrase:
    """Name the q that found the best set, and the next q, which the column already shows."""
    milestone = lane.milestone_at(now)
    assert milestone
    one, several = _phrase("improves", "improve", f"to Comp {milestone.found.comp:,}")
    # The first try only descends from a random set, so it owes nothing to its shake.
    if not (lane.has_q and 1 < milestone.iteration < len(lane.sets)):
        return one, several
    found_with, following = (lane.points[milestone.iteration + at].q[0] for at in (-1, 0))
    one, several = f"{one} with q = {found_with}", f"{several} with q = {found_with}"
    if lane.points_ended_by(now) != milestone.iteration or following == found_with:
        return one, several
    return f"{one}, and next tries q = {following}", f"{several}, and next try q = {following}"


def _standing(lanes: Sequence[Lane], now: int) -> str:
    comps = {lane.best_at(now).comp for lane in lanes}
    rest = f"{'ahead' if len(comps) > 1 else 'still'} at Comp {min(comps):,}"
    return _about(
        lanes,
        lambda lane: _phrase("is", "are", rest) if lane.best_at(now).comp == min(comps) else None,
    )


def at_end(lanes: Sequence[Lane], now: int, are_same: bool) -> str:
    """Say what each run reached, and when."""

    def result(lane: Lane) -> Phrase:
        if not (milestone := lane.milestone_at(now)):
            return "found no set", "found no set"
        when = counted(milestone.evaluations, "evaluation")
        told = f"reached Comp {milestone.found.comp:,} after {when}"
        return told, told

    told = _about(lanes, result)
    if any(lane.ending == "cut" for lane in lanes):
        return f"The clock stops early, because the whole budget would take too long. {told}"
    if are_same and len(lanes) > 1:
        if any(len(lane.sets) < len(lane.points) for lane in lanes):
            return f"{told} Their first {MOST_WHOLE_TRIES:,} tries were the same."
        return f"{told} The runs were the same in every try."
    return told
