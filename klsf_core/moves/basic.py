"""The moves for built-in algorithms. They check nothing, so a bad label would crash a kernel."""

import random
import sys
from collections.abc import Iterable
from functools import cache, cached_property
from struct import Struct

import numpy as np
from numpy.typing import NDArray

from klsf_core.errors import whole_number
from klsf_core.kernels import exchanges, scans, sets
from klsf_core.kernels.best_label import new_choice
from klsf_core.kernels.components import new_partitions
from klsf_core.kernels.graph import packed
from klsf_core.kernels.tree import touched_by_label
from klsf_core.moves.step import LabelSet
from klsf_core.problem.instance import Instance
from klsf_core.problem.limits import MAX_SEED


@cache
def _layout(size: int) -> Struct:
    """Return what copies `size` labels between a tuple and an array. numpy does it more slowly."""
    return Struct(f"{size}q")


class BasicMoves:
    """The moves and the random numbers of one run. `Moves` describes each move in full.

    `evaluations` counts every set that a move compares, even if a bound rules the set out before
    its components are counted.
    """

    def __init__(self, instance: Instance, k: int, seed: int = 1) -> None:
        self.n, self.label_count = instance.n, len(instance.labels)
        self.k = min(whole_number("k", k, 0), self.label_count)
        seed = whole_number("The seed", seed, 0, MAX_SEED)
        self.empty = LabelSet((), self.n)
        self.graph = packed(instance)
        self.floor = self.graph.floor
        self.parts = new_partitions(self.n, self.label_count.bit_length() + 3)
        self.choice = new_choice(self.graph, seed)
        # How many iterations a compiled loop may make before it reports. The search sets it.
        self.stride = 1
        self.evaluations, self.evaluation_limit = 0, sys.maxsize
        # If true, a long move ends early once it has passed that limit. Its result is then useless.
        self.cuts_short = False
        self.workers = 1  # the search sets it, and only `exact` reads it
        self.reported_q: tuple[int, int | None] | None = None  # see `Moves.report_q`
        self.fixed_q: int | None = None  # the q of a run whose steps show a temperature instead
        self._instance, self._seed = instance, seed
        self._labels = np.empty(self.label_count + 1, np.int64)
        self._still_loaded: LabelSet | None = None
        # The first arguments of the kernels in exchanges.py.
        self._to_count = self.graph.start, self.graph.tail, self.graph.head, self.parts.scratch[0]
        self._to_exchange = *self._to_count, self.choice.ties, self.choice.random
        # The newest set that `exchange` made, and the newest that a plug-in yielded. Both are known
        # to be right, so `Moves` saves the time of checking and counting them again.
        self._exchanged = self._yielded = self.empty

    @cached_property
    def rng(self) -> random.Random:
        """The run's `random.Random`, made from the seed. Use it for your own random choices."""
        return random.Random(self._seed)

    @property
    def label_bits(self) -> NDArray[np.uint64]:
        """For each label, a bitset of the vertices that it touches. A search tree needs it."""
        return touched_by_label(self._instance)

    @property
    def evaluations_left(self) -> int:
        """How many more evaluations the run's limit allows."""
        return self.evaluation_limit - self.evaluations

    def evaluate(self, labels: Iterable[int]) -> LabelSet:
        """Return the set of these labels, with its Comp."""
        self.evaluations += 1
        return self.recount(labels)

    def recount(self, labels: Iterable[int]) -> LabelSet:
        """Count the components of a set, at no cost in evaluations.

        Use it for work outside the search, such as a check or a printout. The search itself should
        call `evaluate`, so that it can be compared fairly with other algorithms.

        Parameters
        ----------
        labels
            A list of labels, as indices into `Instance.labels`. To count a `LabelSet` again, pass
            its `labels`.

        Returns
        -------
        LabelSet
            These labels with their Comp.
        """
        size = self._load(tuple(labels))
        return self._unload(size, exchanges.comp_of(*self._to_count, self._labels, size))

    def gains(self, current: LabelSet) -> list[int]:
        """Return, for every label, how much adding it would lower Comp."""
        gains = np.empty(self.label_count, np.int64)
        sets.all_gains(self.graph, self.parts, self._labels, self._load(current.labels), gains)
        self.evaluations += self.label_count - len(current.labels)
        return list(gains.tolist())

    def random_set(self) -> LabelSet:
        """Choose k different labels at random.

        Returns
        -------
        LabelSet
            The random set.
        """
        return self.exchange(self.empty, 0, self.k)

    def exchange(self, current: LabelSet, drops: int, adds: int) -> LabelSet:
        """Drop random labels, then add random ones that were not in the set."""
        self.evaluations += 1
        size = self._load(current.labels)
        size, comp = exchanges.exchange_at_random(
            *self._to_exchange, self._labels, size, drops if drops < size else size, adds
        )
        self._exchanged = self._unload(size, comp)
        return self._exchanged

    def shake(self, current: LabelSet, q: int) -> LabelSet:
        """Drop q random labels. If the set has fewer than q, add random ones for the difference."""
        return self.exchange(current, q, min(max(q - len(current.labels), 0), self.k))

    def add_best(self, current: LabelSet, random_ties: bool = True) -> LabelSet:
        """Add the label that lowers Comp most, if one does."""
        limit = len(current.labels) + 1
        resume = current is self._still_loaded
        self._still_loaded = self._grow(self._load(current.labels), limit, random_ties, resume)
        return self._still_loaded

    def fill(self, current: LabelSet, random_ties: bool = True) -> LabelSet:
        """Add the best label until there are k, or none helps. This is greedy."""
        size = self._load(current.labels)
        limit = size + self._affordable(self.k - size, self.label_count - self.k + 1)
        return self._grow(size, limit, random_ties, resume=False)

    def fill_from(self, allowed: Iterable[int]) -> LabelSet:
        """Build a set greedily from the empty set, using only the allowed labels.

        Among equally good labels, the lowest one is taken.

        Parameters
        ----------
        allowed
            The labels that may be used, as a list or other collection. Repeats are ignored.

        Returns
        -------
        LabelSet
            A set of k labels, or fewer if no further allowed label lowers Comp.

        Raises
        ------
        InputError
            If a label is out of range. Only `Moves` checks this.
        """
        offered = self._labels[: self._load(tuple(set(allowed)))]
        self.choice.cap[:] = 0
        self.choice.cap[offered] = self.graph.size[offered]
        sets.count_components(self.graph, self.parts, self._labels, 0)
        return self._grow(0, self.k, random_ties=False, resume=True, options=len(offered))

    def local_search(self, current: LabelSet, sideways: bool = True) -> LabelSet:
        """Swap each label for the best other one, if that is better (or equal, with `sideways`)."""
        size = self._load(current.labels)
        slots = self._affordable(size, self.label_count - size + 1)
        comp, turns = sets.drop_and_refill(
            self.graph, self.parts, self.choice, self._labels, size, current.comp, sideways, slots
        )
        self.evaluations += turns * (self.label_count - size + 1)
        return self._unload(size, comp)

    def first_swap(self, current: LabelSet) -> LabelSet:
        """Make the first swap that improves the set, if there is one."""
        return self._improving_swap(current, first=True)

    def best_swap(self, current: LabelSet) -> LabelSet:
        """Make the swap that improves the set most, if there is one."""
        return self._improving_swap(current, first=False)

    def swaps(self, current: LabelSet) -> NDArray[np.int64]:
        """Return Comp after every swap, indexed by [position in the set, new label]."""
        size = self._load(current.labels)
        comps = np.empty((size, self.label_count), np.int64)
        scans.all_swaps(self.graph, self.parts, self._labels, size, comps)
        self.evaluations += size * (self.label_count - size)
        return comps

    def swap_at_random(self, current: LabelSet, q: int) -> LabelSet:
        """Make q random swaps, or as many as are possible."""
        count = min(q, len(current.labels), self.label_count - len(current.labels))
        return self.exchange(current, count, count)

    def drop_cheapest(self, current: LabelSet) -> LabelSet:
        """Drop the label whose removal raises Comp least."""
        if not current.labels:
            return current
        size = self._load(current.labels)
        slot, comp = sets.cheapest_drop(self.graph, self.parts, self._labels, size)
        self.evaluations += size
        return LabelSet(current.labels[:slot] + current.labels[slot + 1 :], comp)

    def _affordable(self, count: int, least_evaluations: int) -> int:
        """Return how many of a move's scans to make, if each costs at least `least_evaluations`."""
        if not self.cuts_short:
            return count
        return min(count, max(self.evaluations_left, 0) // max(least_evaluations, 1) + 1)

    def _improving_swap(self, current: LabelSet, first: bool) -> LabelSet:
        labels = current.labels
        size = self._load(labels)
        unused = self.label_count - size
        slots = self._affordable(size, unused)
        slot, label, comp = scans.improving_swap(
            self.graph, self.parts, self.choice, self._labels, size, current.comp, first, slots
        )
        if first and slot >= 0:
            self.evaluations += slot * unused + label + 1 - sum(each < label for each in labels)
        else:
            self.evaluations += slots * unused
        return current if slot < 0 else LabelSet((*labels[:slot], label, *labels[slot + 1 :]), comp)

    def _grow(
        self, size: int, limit: int, random_ties: bool, resume: bool, options: int | None = None
    ) -> LabelSet:
        grown, comp = sets.grow(
            self.graph, self.parts, self.choice, self._labels, size, limit, random_ties, resume
        )
        # Each step compares one label fewer. There may be a last step that finds no useful label.
        steps = grown - size + (grown < limit and comp > self.floor)
        first = self.label_count - size if options is None else options
        self.evaluations += steps * first - steps * (steps - 1) // 2
        return self._unload(grown, comp)

    def _load(self, labels: tuple[int, ...]) -> int:
        self._still_loaded = None
        _layout(len(labels)).pack_into(self._labels.data, 0, *labels)
        return len(labels)

    def _unload(self, size: int, comp: int) -> LabelSet:
        # This skips the named tuple's own constructor, which is too slow for the inner loop.
        return tuple.__new__(LabelSet, (_layout(size).unpack_from(self._labels.data), comp))
