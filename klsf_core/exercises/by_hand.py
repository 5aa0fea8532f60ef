"""Makes the solver's moves as a student would, and notes their ties and their work."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import combinations
from typing import NamedTuple

from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet
from klsf_core.problem.instance import Instance

Labels = tuple[int, ...]


class Scan(NamedTuple):
    """One look at all the sets that a move could lead to."""

    start: LabelSet
    options: tuple[LabelSet, ...]
    end: LabelSet  # the same as `start` if no option is better

    @property
    def lowest(self) -> int:
        return min(each.comp for each in self.options)

    @property
    def has_tie(self) -> bool:
        """Whether another option is as good as the one that was taken."""
        rivals = sum(each.comp == self.end.comp for each in self.options)
        return self.end != self.start and rivals > 1


class Try(NamedTuple):
    """One iteration of BVNS."""

    before: LabelSet
    q: int
    order: Labels  # all labels; it stands for the random choices
    dropped: Labels
    fills: tuple[Scan, ...]
    swaps: tuple[Scan, ...]  # the last one finds nothing better

    @property
    def end(self) -> LabelSet:
        return self.swaps[-1].end

    @property
    def succeeds(self) -> bool:
        return self.end.comp < self.before.comp

    @property
    def best(self) -> LabelSet:
        """The best set after this iteration."""
        return self.end if self.succeeds else self.before

    @property
    def next_q(self) -> int:
        return 1 if self.succeeds else self.q + 1

    @property
    def scans(self) -> tuple[Scan, ...]:
        return self.fills + self.swaps


class ByHand:
    """The moves on one small graph. Every set that it returns has its labels sorted."""

    def __init__(self, instance: Instance, k: int) -> None:
        self.instance, self.k, self._moves = instance, k, BasicMoves(instance, k)
        self.descend, self._gains = cache(self._descend), cache(self._moves.gains)
        self.count = cache(self._moves.evaluate)
        self.full_sets = list(map(self.count, combinations(range(len(instance.labels)), k)))

    def fill(self, labels: Labels, order: Sequence[int]) -> tuple[Scan, ...]:
        """Let greedy add labels until there are k. In a tie, the first in `order` wins."""
        if len(labels) == self.k:
            return ()
        start = self.count(labels)
        grown = {each: self.count(_sorted((*labels, each))) for each in self._others(labels)}
        end = grown[max(filter(grown.__contains__, order), key=self._gains(start).__getitem__)]
        return Scan(start, tuple(grown.values()), end), *self.fill(end.labels, order)

    def _descend(self, labels: Labels) -> tuple[Scan, ...]:
        """Make the best swap, again and again, until none lowers Comp."""
        start = self.count(labels)
        options = tuple(
            self.count(_sorted((*labels[:slot], added, *labels[slot + 1 :])))
            for slot in range(len(labels))
            for added in self._others(labels)
        )
        end = self.count(_sorted(self._moves.best_swap(start).labels))
        return Scan(start, options, end), *(self.descend(end.labels) if end != start else ())

    def attempt(self, best: LabelSet, q: int, order: Labels) -> Try | None:
        """Make one iteration. Its shake drops the q labels of the set that come first in `order`.

        Return None if it can't be asked for: if two swaps tie, or greedy finds no useful label.
        """
        own = [each for each in order if each in best.labels]
        fills = self.fill(_sorted(own[q:]), order)
        swaps = self.descend(fills[-1].end.labels)
        if fills[-1].end.comp == fills[-1].start.comp or any(each.has_tie for each in swaps):
            return None
        return Try(best, q, order, _sorted(own[:q]), fills, swaps)

    def _others(self, labels: Labels) -> list[int]:
        return [each for each in range(len(self.instance.labels)) if each not in labels]


def _sorted(labels: Iterable[int]) -> Labels:
    return tuple(sorted(labels))
