"""The ways in which a try can end, and how often each happened."""

from dataclasses import dataclass, field
from enum import IntEnum


class TryOutcome(IntEnum):
    """A try gets the first of these that fits. It is compared with the best set before it."""

    BETTER = 0
    SAME = 1  # the best set itself
    SEEN = 2  # another set that this run has had before
    TIE = 3  # a new set that is just as good
    WORSE = 4  # a new set that is worse


@dataclass
class TryCounts:
    """How many tries ended in each way, for each q. Tries with no q are under 0."""

    by_q: dict[int, list[int]] = field(default_factory=dict)  # in the order of `TryOutcome`

    def add(self, q: int, outcome: int, count: int = 1) -> None:
        if q not in self.by_q:
            self.by_q[q] = _no_tries()
        self.by_q[q][outcome] += count

    def copy(self) -> "TryCounts":
        return TryCounts({q: list(counts) for q, counts in self.by_q.items()})

    @property
    def totals(self) -> list[int]:
        return [sum(column) for column in zip(_no_tries(), *self.by_q.values(), strict=True)]

    def sentence(self) -> str:
        """Say what most of the tries did."""
        better, same, seen, tie, worse = totals = self.totals
        if not any(totals):
            return ""
        count, template = max(
            (same + seen, "{} of its tries repeat a set that it has already seen."),
            (tie, "{} of its tries find a new set that is only as good as its best."),
            (worse, "{} of its tries find a new set that is worse than its best."),
            (better, "{} of its tries find a better set."),
            key=lambda option: option[0],
        )
        return template.format(percent(count, sum(totals)))


def _no_tries() -> list[int]:
    return [0] * len(TryOutcome)


def percent(count: int, total: int) -> str:
    """A share in whole per cent. It says 0% or 100% only where that is exact."""
    rounded = round(100 * count / total)
    if rounded == 100 and count < total:
        return "Over 99%"
    return "Under 1%" if rounded == 0 and count else f"{rounded}%"
