"""The ways in which a try can end, and how often each happened."""

from dataclasses import dataclass, field
from enum import IntEnum
from typing import NamedTuple


class TryOutcome(IntEnum):
    """A try gets the first of these that fits. It is compared with the best set before it."""

    BETTER = 0
    SAME = 1  # the best set itself
    SEEN = 2  # another set that this run has had before
    TIE = 3  # a new set that is just as good
    WORSE = 4  # a new set that is worse


class TryKind(NamedTuple):
    """Some outcomes that one sentence describes together."""

    outcomes: tuple[TryOutcome, ...]
    template: str


REPEATS = TryKind((TryOutcome.SAME, TryOutcome.SEEN), "{} of its tries repeat a known set.")
TIES = TryKind((TryOutcome.TIE,), "{} of its tries find a new tie.")
WORSE_SETS = TryKind((TryOutcome.WORSE,), "{} of its tries find a new, worse set.")
IMPROVEMENTS = TryKind((TryOutcome.BETTER,), "{} of its tries find a better set.")


@dataclass
class TryCounts:
    """How many tries ended in each way, for each q. Tries with no q are under 0.

    A run's first try is counted apart. In VNS it descends from a random set, so it improves
    whatever q is, and q = 1 would get the credit.
    """

    by_q: dict[int, list[int]] = field(default_factory=dict)  # in the order of `TryOutcome`
    first: list[int] = field(default_factory=lambda: _no_tries())

    def add(self, q: int, outcome: int, count: int = 1) -> None:
        if q not in self.by_q:
            self.by_q[q] = _no_tries()
        self.by_q[q][outcome] += count

    def copy(self) -> "TryCounts":
        by_q = {q: list(counts) for q, counts in self.by_q.items()}
        return TryCounts(by_q, list(self.first))

    @property
    def totals(self) -> list[int]:
        """The count of each outcome, without the first tries."""
        return [sum(column) for column in zip(_no_tries(), *self.by_q.values(), strict=True)]

    def share(self, kind: TryKind) -> float:
        """Return the share of the tries that are of this kind."""
        return self._count(kind) / max(sum(self.totals), 1)

    def percent(self, kind: TryKind) -> str:
        """Return `share` in words. There must be at least one try."""
        return percent(self._count(kind), sum(self.totals))

    def sentence(self) -> str:
        """Say what most of the tries did."""
        if not any(self.totals):
            return ""
        kind = max((REPEATS, TIES, WORSE_SETS, IMPROVEMENTS), key=self._count)
        return kind.template.format(self.percent(kind))

    def _count(self, kind: TryKind) -> int:
        totals = self.totals
        return sum(totals[outcome] for outcome in kind.outcomes)


def _no_tries() -> list[int]:
    return [0] * len(TryOutcome)


def percent(count: int, total: int) -> str:
    """A share in whole per cent. It says 0% or 100% only where that is exact."""
    rounded = round(100 * count / total)
    if rounded == 100 and count < total:
        return "Over 99%"
    return "Under 1%" if rounded == 0 and count else f"{rounded}%"
