"""Measures one cell of the map: greedy and a short search, on a few graphs of one size."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from statistics import fmean
from typing import Literal, NamedTuple

from klsf_core.errors import whole_number
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.greedy_curve import greedy_curve, greedy_order
from klsf_core.problem.generator import edge_count, generate
from klsf_core.scenarios.profile import short_search

_MOST_OVERLAP = 0.05  # up to this overlap, we say that labels hardly overlap

# Why a cell is as it is: the search wins, greedy reaches the floor, labels hardly overlap, or none
# of these.
Kind = Literal["win", "floor", "apart", "tie"]


class Size(NamedTuple):
    """The four numbers that describe a random problem."""

    n: int
    labels: int
    density: float
    k: int

    def checked(self, most_k: int | None = None) -> "Size":
        """Return it as plain numbers. Raise `InputError` if there can be no such problem."""
        edge_count(self.n, self.labels, self.density)
        k = whole_number("k", self.k, 1, most_k)
        return Size(int(self.n), int(self.labels), float(self.density), k)


class Trial(NamedTuple):
    """What greedy and the search reached on one graph."""

    seed: int
    greedy: int
    best: int
    floor: int
    apart: int  # Comp if the k largest labels did not overlap at all; it may be negative

    @property
    def is_proved(self) -> bool:
        """Whether `best` is known to be optimal."""
        return self.best == max(self.floor, self.apart)


class Cell(NamedTuple):
    """The trials of one size."""

    size: Size
    trials: tuple[Trial, ...]

    @property
    def greedy(self) -> float:
        return fmean(each.greedy for each in self.trials)

    @property
    def best(self) -> float:
        return fmean(each.best for each in self.trials)

    @property
    def gap(self) -> float:
        """The mean number of components by which the search beats greedy."""
        return fmean(each.greedy - each.best for each in self.trials)

    @property
    def overlap(self) -> float:
        """The share by which greedy's set joins less than the k largest labels do one by one."""
        joined_alone = sum(self.size.n - each.apart for each in self.trials)
        return sum(each.greedy - each.apart for each in self.trials) / max(joined_alone, 1)

    @property
    def kind(self) -> Kind:
        if self.gap:
            return "win"
        if all(each.greedy == each.floor for each in self.trials):
            return "floor"
        return "apart" if self.overlap <= _MOST_OVERLAP else "tie"

    @property
    def hardest(self) -> Trial:
        """The trial in which the search wins by most. If several tie, it is the first of them."""
        return max(self.trials, key=lambda each: each.greedy - each.best)


def measure(sizes: Sequence[Size], seeds: Sequence[int]) -> Iterator[dict[Size, Cell] | None]:
    """Measure these sizes on the graphs of these seeds, as a job. It reports all finished cells.

    Sizes that follow each other and differ only in k share their graphs.
    """
    cells: dict[Size, Cell] = {}
    for (n, labels, density), same_graphs in groupby(sizes, lambda size: size[:3]):
        trials: dict[Size, list[Trial]] = {size: [] for size in same_graphs}
        for seed in seeds:
            instance = generate(n, labels, density, seed)
            curve = greedy_curve(instance, greedy_order(instance))
            moves = BasicMoves(instance, 1)
            gains = sorted(moves.gains(moves.empty), reverse=True)
            for size, made in trials.items():
                greedy = curve[min(size.k, len(curve) - 1)]
                trial = Trial(seed, greedy, greedy, curve[-1], n - sum(gains[: size.k]))
                if not trial.is_proved:
                    trial = trial._replace(best=min(greedy, short_search(instance, size.k)))
                made.append(trial)
                yield None
        cells |= {size: Cell(size, tuple(made)) for size, made in trials.items()}
        yield dict(cells)
