"""The ways down from a set. Each yields its moves, and the last one is where it ends."""

from collections.abc import Callable, Iterator
from enum import Enum, auto
from functools import partial
from itertools import combinations
from typing import NamedTuple

from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet

# Seeded runs with a limit on evaluations end at a checkpoint, so this number must never change.
_REFILLS_PER_CHECKPOINT = 200
_REFILLS_PER_REPORT = 4


class Kind(Enum):
    PASS = auto()
    GAINFUL_PASS = auto()
    DROP = auto()
    ADD = auto()
    FIRST = auto()  # a search of one neighbourhood, which may find nothing
    BEST = auto()
    # These two are not moves. They carry the best set that a long scan has found so far.
    PROGRESS = auto()  # the run may pause here, or stop for lack of time
    CHECKPOINT = auto()  # the run may stop here for any of its limits


class Move(NamedTuple):
    kind: Kind
    size: int = 1  # of the neighbourhood: how many labels are dropped


Stage = tuple[LabelSet, Move]
_PASS, _PROGRESS, _CHECKPOINT = Move(Kind.PASS), Move(Kind.PROGRESS), Move(Kind.CHECKPOINT)


def one_pass(moves: BasicMoves, current: LabelSet) -> Iterator[Stage]:
    yield moves.local_search(current), _PASS


def until_stalled(moves: BasicMoves, current: LabelSet) -> Iterator[Stage]:
    while True:
        before, current = current, moves.local_search(current)
        yield current, _PASS
        if current.comp == before.comp:
            return


def full(moves: BasicMoves, current: LabelSet) -> Iterator[Stage]:
    """A pass that swaps without gain proves nothing, so a last one allows no such swaps."""
    sideways = True
    while True:
        before, current = current, moves.local_search(current, sideways)
        yield current, _PASS if sideways else Move(Kind.GAINFUL_PASS)
        if current == before or (current.comp == before.comp and not sideways):
            return
        sideways = current.comp < before.comp


def one_step(moves: BasicMoves, current: LabelSet) -> Iterator[Stage]:
    if current.comp > moves.floor:
        current = moves.drop_cheapest(current)
        yield current, Move(Kind.DROP)
        yield moves.add_best(current), Move(Kind.ADD)


def search_neighbourhood(moves: BasicMoves, current: LabelSet, move: Move) -> Iterator[Stage]:
    """Ends at a better set, or else this one. Size 1 is the swaps; size j drops j and refills."""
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
    moves: BasicMoves, current: LabelSet, neighbourhoods: int, kind: Kind = Kind.FIRST
) -> Iterator[Stage]:
    size = 1
    while size <= min(neighbourhoods, len(current.labels)) and current.comp > moves.floor:
        for found, move in search_neighbourhood(moves, current, Move(kind, size)):
            yield found, move
        current, size = found, 1 if found.comp < current.comp else size + 1


VND = partial(vnd, neighbourhoods=2)
DESCENTS: dict[str, Callable[[BasicMoves, LabelSet], Iterator[Stage]]] = {
    "none": lambda moves, current: iter(()),
    "paper": one_step,
    "pass": one_pass,
    "stall": until_stalled,
    "full": full,
    "first": partial(vnd, neighbourhoods=1),
    "best": partial(vnd, neighbourhoods=1, kind=Kind.BEST),
    "vnd": VND,
}
