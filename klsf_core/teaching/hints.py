"""The best single change to a label set."""

from typing import NamedTuple

from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet


class Hint(NamedTuple):
    drop: int | None
    add: int
    result: LabelSet


def best_change(moves: BasicMoves, current: LabelSet) -> Hint | None:
    """The best addition, or for a full set the best swap. None at a local optimum."""
    is_full = len(current.labels) >= moves.k
    best = None
    for drop in current.labels if is_full else (None,):
        rest = moves.evaluate(label for label in current.labels if label != drop)
        changed = moves.add_best(rest, random_ties=False)
        if changed.comp < (best.result if best else current).comp:
            best = Hint(drop, changed.labels[-1], changed)
    return best
