"""Finds the best single change to a label set, for hints."""

from typing import NamedTuple

from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet


class Hint(NamedTuple):
    """A change and its result. `drop` is None if the change only adds a label."""

    drop: int | None
    add: int
    result: LabelSet

    def is_ahead_of(self, current: LabelSet) -> bool:
        """Return whether this change still applies: it is not begun, or its swap is half made."""
        return set(current.labels) - {self.drop} == set(self.result.labels) - {self.add}


def best_change(moves: BasicMoves, current: LabelSet) -> Hint | None:
    """Return the best label to add or, if the set is full, the best swap.

    Return None if no such change lowers Comp.
    """
    is_full = len(current.labels) >= moves.k
    best = None
    for drop in current.labels if is_full else (None,):
        rest = moves.evaluate(label for label in current.labels if label != drop)
        changed = moves.add_best(rest, random_ties=False)
        if changed.comp < (best.result if best else current).comp:
            best = Hint(drop, changed.labels[-1], changed)
    return best
