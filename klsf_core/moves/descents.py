"""The kinds of local search (descents). Each yields its moves, and ends at the last set yielded."""

from collections.abc import Iterator
from enum import Enum, auto
from itertools import combinations
from typing import NamedTuple

from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet

# Seeded runs with a limit on evaluations end at a checkpoint, so this number must never change.
_REFILLS_PER_CHECKPOINT = 200
_REFILLS_PER_REPORT = 4


class Kind(Enum):
    """What a descent has just done."""

    PASS = auto()  # tried a swap for each label in turn
    GAINFUL_PASS = auto()  # the same, but only swaps that lower Comp were allowed
    DROP = auto()
    ADD = auto()
    FIRST = auto()  # searched one neighbourhood for the first better set; there may be none
    BEST = auto()  # the same, for the best set
    WHOLE = auto()  # all the moves of a user's descent, which can't be seen one by one
    # These two are not moves. They carry the best set that a long scan has found so far.
    PROGRESS = auto()  # the run may pause here, or stop for lack of time
    CHECKPOINT = auto()  # the run may stop here for any of its limits


class Move(NamedTuple):
    """One move of a descent, described for the narration."""

    kind: Kind
    size: int = 1  # of the neighbourhood: how many labels are dropped


Stage = tuple[LabelSet, Move]
_PASS, _PROGRESS, _CHECKPOINT = Move(Kind.PASS), Move(Kind.PROGRESS), Move(Kind.CHECKPOINT)


def one_pass(moves: BasicMoves, current: LabelSet) -> Iterator[Stage]:
    """Make one pass of swaps."""
    yield moves.local_search(current), _PASS


def until_stalled(moves: BasicMoves, current: LabelSet) -> Iterator[Stage]:
    """Make passes of swaps until one does not lower Comp."""
    while True:
        before, current = current, moves.local_search(current)
        yield current, _PASS
        if current.comp == before.comp:
            return


def full(moves: BasicMoves, current: LabelSet) -> Iterator[Stage]:
    """Make passes of swaps until the set is a local optimum.

    A pass that makes equally good swaps does not prove this, so the last pass allows none.
    """
    sideways = True
    while True:
        before, current = current, moves.local_search(current, sideways)
        yield current, _PASS if sideways else Move(Kind.GAINFUL_PASS)
        if current == before or (current.comp == before.comp and not sideways):
            return
        sideways = current.comp < before.comp


def one_step(moves: BasicMoves, current: LabelSet) -> Iterator[Stage]:
    """Drop the least useful label, then add the best label."""
    if current.comp > moves.floor:
        current = moves.drop_cheapest(current)
        yield current, Move(Kind.DROP)
        yield moves.add_best(current), Move(Kind.ADD)


def search_neighbourhood(moves: BasicMoves, current: LabelSet, move: Move) -> Iterator[Stage]:
    """Search one neighbourhood. End at a better set, or at `current` if there is none.

    Size 1 means all swaps. A larger size j means dropping j labels and refilling greedily.
    """
    if move.size == 1:
        yield (moves.first_swap if move.kind is Kind.FIRST else moves.best_swap)(current), move
        return
    best = current
    for count, dropped in enumerate(combinations(current.labels, move.size), 1):
        rest = tuple(label for label in current.labels if label not in dropped)
        # `fill` counts the components itself.
        refilled = moves.fill(LabelSet(rest, current.comp), random_ties=False)
        if refilled.comp < best.comp:
            best = refilled
            if move.kind is Kind.FIRST:
                break
        if best is refilled or count % _REFILLS_PER_REPORT == 0:
            yield best, _PROGRESS
        if count % _REFILLS_PER_CHECKPOINT == 0:
            yield best, _CHECKPOINT
    yield best, move


def vnd(
    moves: BasicMoves, current: LabelSet, neighbourhoods: int = 2, kind: Kind = Kind.FIRST
) -> Iterator[Stage]:
    """Run variable neighbourhood descent (VND).

    When a neighbourhood has no better set, try the next larger one. After an improvement, go back
    to the smallest.
    """
    size = 1
    while size <= min(neighbourhoods, len(current.labels)) and current.comp > moves.floor:
        for found, move in search_neighbourhood(moves, current, Move(kind, size)):
            yield found, move
        current, size = found, 1 if found.comp < current.comp else size + 1
