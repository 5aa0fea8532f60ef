"""Chooses what an exercise asks about its graph, so that all exercises take about the same work."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from klsf_core.exercises.by_hand import ByHand, Labels, Scan, Try
from klsf_core.exercises.dice import Dice
from klsf_core.exercises.graphs import graphs
from klsf_core.moves.step import LabelSet

# Which of the three iterations succeed. In each, a success with q ≥ 2 follows a failure.
_OUTCOMES = ((True, False, True), (False, False, True))
_WORK = range(39, 44)  # the different sets of two or more labels that a student must count
_ORDERS = 4  # so many random orders are tried for each iteration
_MOST_BETTER_SWAPS = 2  # with more, a set that is no local optimum would be too easy to spot


class Content(NamedTuple):
    """All that an exercise asks, with the answers."""

    hand: ByHand
    counted: LabelSet
    greedy: tuple[Scan, ...]
    tested: Scan  # of the set that may be a local optimum
    tries: tuple[Try, ...]


def choose_content(seed: int) -> Content:
    """Try graphs until one of them can carry all the questions."""
    dice = Dice(seed)
    # These come first. Otherwise the kinds that are easier to find would be more common.
    outcomes, is_local_optimum = dice.choice(_OUTCOMES), dice.choice((True, False))
    for instance in graphs(dice):
        assert instance.k
        hand = ByHand(instance, instance.k)
        if content := _content(hand, dice, outcomes, is_local_optimum):
            return content
    raise AssertionError("`graphs` has no end")


def _content(
    hand: ByHand, dice: Dice, outcomes: Sequence[bool], is_local_optimum: bool
) -> Content | None:
    labels = range(len(hand.instance.labels))
    greedy = hand.fill((), labels)
    orders = [[tuple(dice.shuffled(labels)) for _ in range(_ORDERS)] for _ in outcomes]
    runs = [run for start in hand.full_sets for run in _runs(hand, start, 1, outcomes, orders)]
    if not runs:
        return None
    tests = [hand.descend(each.labels)[0] for each in hand.full_sets]
    tests = dice.shuffled(each for each in tests if _suits(each, is_local_optimum))
    for tries in dice.shuffled(runs):
        # No question may print a set that is the answer to another, or ask the same again.
        answers = {greedy[-1].end, *(each.best for each in tries), tries[0].before}
        if tries[0].before == greedy[-1].end:
            continue
        for tested in (each for each in tests if each.start not in answers):
            scans = (*greedy, tested, *(scan for each in tries for scan in each.scans))
            if _work(scans) not in _WORK:
                continue
            if with_cycle := _with_cycle(hand, answers | {tested.start}):
                return Content(hand, dice.choice(with_cycle), greedy, tested, tries)
    return None


def _runs(
    hand: ByHand, best: LabelSet, q: int, outcomes: Sequence[bool], orders: list[list[Labels]]
) -> Iterator[tuple[Try, ...]]:
    """Yield the runs from this set whose tries end as `outcomes` says, one for each way to end."""
    if not outcomes:
        yield ()
    elif best.comp > 1:  # a search stops at the floor
        tries = filter(None, (hand.attempt(best, q, order) for order in orders[0]))
        for made in {each.end: each for each in tries if each.succeeds == outcomes[0]}.values():
            for rest in _runs(hand, made.best, made.next_q, outcomes[1:], orders[1:]):
                yield made, *rest


def _suits(scan: Scan, is_local_optimum: bool) -> bool:
    better = sum(each.comp < scan.start.comp for each in scan.options)
    return better == 0 if is_local_optimum else 0 < better <= _MOST_BETTER_SWAPS


def _with_cycle(hand: ByHand, used: set[LabelSet]) -> list[LabelSet]:
    """Return the other full sets whose edges make a cycle. Counting their edges is not enough."""
    n, labels = hand.instance.n, hand.instance.edges[:, 2].tolist()
    sets = (each for each in hand.full_sets if each not in used)
    return [each for each in sets if sum(map(labels.count, each.labels)) > n - each.comp]


def _work(scans: Sequence[Scan]) -> int:
    return len({each for scan in scans for each in scan.options if len(each.labels) > 1})
