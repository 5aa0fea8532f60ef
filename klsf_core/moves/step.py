"""The values that an algorithm yields: label sets, and the steps of a run."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

Detail = TypeVar("Detail")


class LabelSet(NamedTuple):
    """A set of labels, together with its number of components.

    Get one from `Moves`, for example with `moves.evaluate([0, 3])`. It never changes. Sets are
    ordered by `comp` first, so `min` gives the best one. `==` also compares the order of the
    labels; use `Moves.distance` to ignore the order.

    Attributes
    ----------
    labels
        A tuple of the chosen labels, as indices into `Instance.labels`, counted from 0.
    comp
        The number of components when only the edges with these labels are kept. Lower is better.

    Examples
    --------
    >>> import klsf_core as klsf
    >>> min(klsf.LabelSet((0, 1), 7), klsf.LabelSet((2, 3), 4))
    LabelSet(labels=(2, 3), comp=4)
    """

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


def distance(a: LabelSet, b: LabelSet) -> int:
    """Return ρ, the number of labels that are in only one of the sets. One swap makes ρ = 2."""
    return len(set(a.labels) ^ set(b.labels))


class Step(NamedTuple):
    """One event of a run, tied to a line of the pseudocode."""

    line: str  # the line's name; empty if the step only shows that the run is still working
    current: LabelSet
    iterations: int | None = 1  # how many were made; None for a move inside an iteration
    state: float | None = None  # the algorithm's own number, such as q, depth or temperature
    state_limit: int | None = None  # that number's highest value, such as q_max
    detail: object = None  # whatever else the algorithm's narration needs
    lower_bound: int = 0
    progress: Callable[[], float] | None = None  # called only when progress is shown

    def detail_as(self, kind: type[Detail]) -> Detail:
        """Return `detail`, which must be of this type."""
        assert isinstance(self.detail, kind)
        return self.detail
