"""The rules of VNS: whether it moves to a new set, and which shake strength q it tries next."""

import math
from enum import Enum, auto
from fractions import Fraction

from klsf_core.moves.step import LabelSet

ACCEPTANCES = ("better", "equal", "skewed")
CHANGES = ("sequential", "pipe", "cyclic")
WEIGHT = "1/5"


class Outcome(Enum):
    """What VNS does with a new set."""

    SUCCESS = auto()  # it moves to the new set
    DRIFT = auto()  # it moves to an equally good set, but q still grows, so ties can't trap it
    FAILURE = auto()  # it keeps the current set


def distance(a: LabelSet, b: LabelSet) -> int:
    """Return ρ, the number of labels that are in only one of the sets. One swap makes ρ = 2."""
    return len(set(a.labels) ^ set(b.labels))


def outcome(acceptance: str, current: LabelSet, new: LabelSet, weight: Fraction | float) -> Outcome:
    """Judge a new set by the acceptance rule. `Moves.accepts` describes the rules."""
    if new.comp == current.comp:
        drifts = acceptance != "better" and distance(current, new)
        return Outcome.DRIFT if drifts else Outcome.FAILURE
    bonus = weight * distance(current, new) if acceptance == "skewed" else 0
    return Outcome.SUCCESS if new.comp - bonus < current.comp else Outcome.FAILURE


def failing_margin(acceptance: str, weight: Fraction, swaps: int) -> int:
    """Return a rise in Comp that is sure to fail, for a set that is at most `swaps` swaps away."""
    if acceptance == "skewed":
        return max(math.ceil(weight * 2 * swaps), 1)
    return 0 if acceptance == "better" else 1


def next_q(change: str, q: int, q_max: int, succeeded: bool) -> int:
    """Return the next shake strength. `Moves.next_q` describes the rules."""
    if succeeded and change != "cyclic":
        return 1 if change == "sequential" else q
    return q + 1 if q < q_max else 1
