"""What an algorithm tells the outside world."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

Detail = TypeVar("Detail")


class LabelSet(NamedTuple):
    """A set C, as indices into `Instance.labels`, with its Comp. A better set is the lesser."""

    labels: tuple[int, ...]
    comp: int

    # A plain tuple would order by the labels, and so `min` would not give the better set.
    def __lt__(self, other: tuple[Any, ...]) -> bool:
        return self[::-1] < other[::-1] if isinstance(other, LabelSet) else tuple(self) < other

    def __gt__(self, other: tuple[Any, ...]) -> bool:
        return self[::-1] > other[::-1] if isinstance(other, LabelSet) else tuple(self) > other

    def __le__(self, other: tuple[Any, ...]) -> bool:
        return not self > other

    def __ge__(self, other: tuple[Any, ...]) -> bool:
        return not self < other


class Step(NamedTuple):
    """One event of a run, tied to a line of the pseudocode."""

    line: str  # empty for a mere sign of life
    current: LabelSet
    iterations: int | None = 1  # None: a move inside an iteration, which offers no candidate
    state: int | None = None  # q, depth, generation…
    state_limit: int | None = None  # q_max
    detail: object = None  # whatever else the algorithm's narration needs
    lower_bound: int = 0
    progress: Callable[[], float] | None = None  # asked only when someone looks

    def detail_as(self, kind: type[Detail]) -> Detail:
        assert isinstance(self.detail, kind)
        return self.detail
