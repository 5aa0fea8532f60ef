"""Whether VNS moves to a new set, and which q it tries next."""

from enum import Enum, auto
from fractions import Fraction

from klsf_core.moves.step import LabelSet

ACCEPTANCES = ("better", "equal", "skewed")
CHANGES = ("sequential", "pipe", "cyclic")
WEIGHT = "1/5"


class Outcome(Enum):
    SUCCESS = auto()
    DRIFT = auto()  # a tie: it moves, but q goes on, or on a plateau it would never grow
    FAILURE = auto()


def distance(a: LabelSet, b: LabelSet) -> int:
    """The paper's ρ: the labels in one set only, which is twice the number of swaps."""
    return len(set(a.labels) ^ set(b.labels))


def outcome(acceptance: str, current: LabelSet, new: LabelSet, weight: Fraction | float) -> Outcome:
    if new.comp == current.comp:
        drifts = acceptance != "better" and distance(current, new)
        return Outcome.DRIFT if drifts else Outcome.FAILURE
    bonus = weight * distance(current, new) if acceptance == "skewed" else 0
    return Outcome.SUCCESS if new.comp - bonus < current.comp else Outcome.FAILURE


def next_q(change: str, q: int, q_max: int, succeeded: bool) -> int:
    if succeeded and change != "cyclic":
        return 1 if change == "sequential" else q
    return q + 1 if q < q_max else 1
