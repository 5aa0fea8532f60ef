"""The moves for plug-ins and other programs. Unlike `BasicMoves`, they check their arguments."""

from collections.abc import Collection, Iterable, Iterator
from fractions import Fraction
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from klsf_core.algorithms.vns.parts.acceptances import USUAL_WEIGHT, WITHOUT_TEMPERATURE
from klsf_core.algorithms.vns.parts.changes import VARYING
from klsf_core.algorithms.vns.parts.descents import DESCENTS
from klsf_core.errors import InputError, quoted, real_number
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.descents import Stage
from klsf_core.moves.step import LabelSet, distance
from klsf_core.words import listed

AnySet = LabelSet | Iterable[int]

_WEIGHT = Fraction(USUAL_WEIGHT)
_INTEGERS = (int, np.integer)


class Moves(BasicMoves):
    """Operations on label sets, for writing your own algorithm.

    A plug-in is a generator marked with `@klsf.algorithm`. It receives a `Moves` as its first
    argument, and yields one label set per iteration. klsf keeps the best set and stops the run.
    A yielded set may have at most k labels. You can also make a `Moves` yourself, to try things
    outside a run.

    A label is an index into `Instance.labels`, counted from 0. Comp is a set's number of
    components, and lower is better. A move returns a `LabelSet`, and never changes the set that
    it is given. Wherever a set is expected, you may pass a list of labels instead. Counting that
    list's components costs one evaluation.

    Parameters
    ----------
    instance
        The labelled graph.
    k
        The most labels that a solution may have.
    seed
        Decides all random choices. The same seed gives the same choices.

    Attributes
    ----------
    n
        The number of vertices.
    k
        The most labels that a solution may have. It is never above `label_count`.
    label_count
        The number of labels in the instance.
    floor
        Comp when all labels are used. No set can do better.
    empty
        The `LabelSet` with no labels.
    evaluations
        How many label sets the moves have evaluated so far.
    rng
        A `random.Random` made from the seed. Use it for your own random choices, so that a run can
        be repeated.

    Raises
    ------
    InputError
        If k or the seed is not a whole number, or is out of range.

    Examples
    --------
    >>> import klsf_core as klsf
    >>> moves = klsf.Moves(klsf.example(), k=5)
    >>> greedy = moves.fill(moves.empty, random_ties=False)
    >>> len(greedy.labels)
    5
    >>> moves.descend(greedy).comp <= greedy.comp
    True

    This algorithm makes two random swaps, improves the result, and keeps the better set. Write
    `@klsf.algorithm` above it to make it a plug-in.

    >>> def swap_and_descend(moves):
    ...     best = moves.fill(moves.empty)
    ...     while True:
    ...         best = min(best, moves.descend(moves.swap_at_random(best, 2)))
    ...         yield best
    >>> run = swap_and_descend(moves)
    >>> min(next(run) for _ in range(200)).comp
    3
    """

    _first_set: LabelSet | None = None

    def first_set(self) -> LabelSet:
        """Choose k random labels for the search to start from.

        If this set is the first that a plug-in yields, it counts as the start of the run, and not
        as an iteration. So the plug-in's iterations are numbered as those of BVNS are.

        Returns
        -------
        LabelSet
            The random set.
        """
        self._first_set = self.random_set()
        return self._first_set

    def as_set(self, labels: AnySet) -> LabelSet:
        """Turn a list of labels into a `LabelSet`. That costs one evaluation, unless it is one.

        Parameters
        ----------
        labels
            A list of labels, or a `LabelSet`.

        Returns
        -------
        LabelSet
            These labels with their true Comp.

        Raises
        ------
        InputError
            If a label is out of range or appears twice.
        """
        return self._accept_yielded(labels, is_counted=True)

    def evaluate(self, labels: AnySet) -> LabelSet:
        """Count the components of a set. This costs one evaluation.

        Parameters
        ----------
        labels
            A list of labels, or a `LabelSet` to count again.

        Returns
        -------
        LabelSet
            These labels with their Comp.

        Raises
        ------
        InputError
            If a label is out of range or appears twice.
        """
        return super().evaluate(labels.labels if isinstance(labels, LabelSet) else labels)

    def gains(self, current: AnySet) -> list[int]:
        """Find how much each label would lower Comp if it were added to the set.

        Parameters
        ----------
        current
            The set to start from: a `LabelSet` or a list of labels.

        Returns
        -------
        list[int]
            The gain of each label, indexed by label. It is 0 for a label already in the set.

        Raises
        ------
        InputError
            If a label is out of range or appears twice.
        """
        return super().gains(self._set(current))

    def exchange(self, current: AnySet, drops: float, adds: float) -> LabelSet:
        """Drop random labels, then add random labels that were not in the set.

        Parameters
        ----------
        current
            The set to start from: a `LabelSet` or a list of labels.
        drops
            How many labels to drop. If the set has fewer, all are dropped.
        adds
            How many labels to add. If fewer are unused, all of those are added.

        Returns
        -------
        LabelSet
            The new set. It can have more than k labels if you add more than you drop.

        Raises
        ------
        InputError
            If a label is out of range or appears twice, or if a count is not a number.
        """
        current = self._set(current)
        drops, adds = self._count("drops", drops), self._count("adds", adds)
        return BasicMoves.exchange(self, current, drops, adds)  # `super` is slower

    def shake(self, current: AnySet, q: float) -> LabelSet:
        """Shake the set as BVNS does, by dropping q random labels.

        If q is larger than the set, all its labels are dropped. Then one random new label is
        added for each step of q that is left, up to k.

        Parameters
        ----------
        current
            The set to start from: a `LabelSet` or a list of labels.
        q
            The strength of the shake: how many labels it changes.

        Returns
        -------
        LabelSet
            The shaken set. It usually has fewer than k labels, so `fill` it next.

        Raises
        ------
        InputError
            If a label is out of range or appears twice, or if q is not a number.
        """
        return super().shake(self._set(current), self._count("q", q))

    def swap_at_random(self, current: AnySet, q: float) -> LabelSet:
        """Swap q random labels of the set for q random labels from outside it.

        Parameters
        ----------
        current
            The set to start from: a `LabelSet` or a list of labels.
        q
            The number of swaps. If that many are not possible, fewer are made.

        Returns
        -------
        LabelSet
            A set of the same size.

        Raises
        ------
        InputError
            If a label is out of range or appears twice, or if q is not a number.
        """
        return super().swap_at_random(self._set(current), self._count("q", q))

    def add_best(self, current: AnySet, random_ties: bool = True) -> LabelSet:
        """Add the one label that lowers Comp most. This is one step of greedy.

        Parameters
        ----------
        current
            The set to start from: a `LabelSet` or a list of labels.
        random_ties
            If True, choose at random among equally good labels. If False, take the lowest one.

        Returns
        -------
        LabelSet
            The set with one more label, even if it already had k. If no label lowers Comp, none is
            added.

        Raises
        ------
        InputError
            If a label is out of range or appears twice.
        """
        return super().add_best(self._set(current), bool(random_ties))

    def fill(self, current: AnySet, random_ties: bool = True) -> LabelSet:
        """Add the label that lowers Comp most, again and again. This is greedy.

        Parameters
        ----------
        current
            The set to start from: a `LabelSet` or a list of labels.
        random_ties
            If True, choose at random among equally good labels. If False, take the lowest one.

        Returns
        -------
        LabelSet
            The set filled up to k labels, or fewer if no further label lowers Comp.

        Raises
        ------
        InputError
            If a label is out of range or appears twice.
        """
        return super().fill(self._set(current), bool(random_ties))

    def local_search(self, current: AnySet, sideways: bool = True) -> LabelSet:
        """Make one pass over the set, and try to swap each label for the best other label.

        Parameters
        ----------
        current
            The set to start from: a `LabelSet` or a list of labels.
        sideways
            If True, also make swaps that keep Comp equal. If False, a swap must lower Comp.

        Returns
        -------
        LabelSet
            A set that is at least as good. It may not be a local optimum yet; see `descend`.

        Raises
        ------
        InputError
            If a label is out of range or appears twice.
        """
        return super().local_search(self._set(current), bool(sideways))

    def first_swap(self, current: AnySet) -> LabelSet:
        """Make the first swap that lowers Comp.

        Swaps are tried in order of position in the set, and then of new label. This is much
        faster than calling `evaluate` on each swap.

        Parameters
        ----------
        current
            The set to start from: a `LabelSet` or a list of labels.

        Returns
        -------
        LabelSet
            The improved set, or the same set if no swap improves it.

        Raises
        ------
        InputError
            If a label is out of range or appears twice.
        """
        return super().first_swap(self._set(current))

    def best_swap(self, current: AnySet) -> LabelSet:
        """Make the swap that lowers Comp most.

        This is much faster than calling `evaluate` on each swap.

        Parameters
        ----------
        current
            The set to start from: a `LabelSet` or a list of labels.

        Returns
        -------
        LabelSet
            The improved set, or the same set if no swap improves it.

        Raises
        ------
        InputError
            If a label is out of range or appears twice.
        """
        return super().best_swap(self._set(current))

    def swaps(self, current: AnySet) -> NDArray[np.int64]:
        """Find Comp after every possible swap.

        Parameters
        ----------
        current
            The set to start from: a `LabelSet` or a list of labels.

        Returns
        -------
        numpy.ndarray
            A table with one row per label of the set, and one column per label of the instance.
            Entry [i, label] is Comp after `label` replaces `current.labels[i]`.

        Raises
        ------
        InputError
            If a label is out of range or appears twice.
        """
        return super().swaps(self._set(current))

    def drop_cheapest(self, current: AnySet) -> LabelSet:
        """Drop the label whose removal raises Comp least.

        Parameters
        ----------
        current
            The set to start from: a `LabelSet` or a list of labels.

        Returns
        -------
        LabelSet
            The set with one label fewer. An empty set stays empty.

        Raises
        ------
        InputError
            If a label is out of range or appears twice.
        """
        return super().drop_cheapest(self._set(current))

    def descend(self, current: AnySet, descent: str = "first", neighbourhoods: int = 2) -> LabelSet:
        """Improve the set by local search.

        Parameters
        ----------
        current
            The set to start from: a `LabelSet` or a list of labels.
        descent
            The kind of local search. "first" and "best" repeat `first_swap` or `best_swap` until no
            swap helps. "pass" calls `local_search` once, "stall" repeats it until Comp stops
            falling, and "full" repeats it until the set is a local optimum. "vnd" is like "first",
            but also tries dropping two labels and refilling greedily. "paper" calls `drop_cheapest`
            and then `add_best`. "none" does nothing.
        neighbourhoods
            The most labels that "vnd" drops at once. The other descents ignore it.

        Returns
        -------
        LabelSet
            The set where the local search ends.

        Raises
        ------
        InputError
            If a label is out of range or appears twice, or if the descent is unknown.
        """
        end = self._set(current)
        for stage, _ in self._stages(end, descent, self._count("neighbourhoods", neighbourhoods)):
            end = stage
        return end

    def distance(self, a: AnySet, b: AnySet) -> int:
        """Count the labels that are in only one of two sets. This distance is called ρ (rho).

        Parameters
        ----------
        a
            One set: a `LabelSet` or a list of labels.
        b
            The other set.

        Returns
        -------
        int
            The distance. It is 0 for the same labels, and 2 for sets that are one swap apart.

        Raises
        ------
        InputError
            If a label is out of range or appears twice.
        """
        return distance(self._set(a), self._set(b))

    def accepts(
        self,
        current: AnySet,
        new: AnySet,
        acceptance: str = "better",
        weight: Fraction | float = _WEIGHT,
    ) -> bool:
        """Decide whether a search should move from its current set to a new set.

        Parameters
        ----------
        current
            The set that the search has now: a `LabelSet` or a list of labels.
        new
            The set that it could move to.
        acceptance
            The rule. "better" accepts only a lower Comp. "equal" also accepts a different set with
            the same Comp. "skewed" is like "equal", and also accepts a worse set if its Comp is
            higher by less than `weight` times the `distance` between the sets.
        weight
            How much distance counts in the rule "skewed". The other rules ignore it.

        Returns
        -------
        bool
            True if the search should move.

        Raises
        ------
        InputError
            If a label is out of range or appears twice, or if the rule is unknown.
        """
        rule = WITHOUT_TEMPERATURE[_one_of("acceptance", acceptance, WITHOUT_TEMPERATURE)]
        return rule.for_run(self, {"weight": weight}).accepts(self._set(current), self._set(new))

    def next_q(self, q: int, q_max: int, succeeded: bool, change: str = "sequential") -> int:
        """Choose the strength of the next shake, as VNS does.

        After a failure, q grows by 1. When it would pass `q_max`, it starts again at 1.

        Parameters
        ----------
        q
            The strength of the last shake.
        q_max
            The largest strength to try.
        succeeded
            Whether the last shake led to a success, such as a better set.
        change
            What happens after a success. "sequential" goes back to 1, "pipe" keeps q, and "cyclic"
            goes on as after a failure.

        Returns
        -------
        int
            The next q.

        Raises
        ------
        InputError
            If `change` is unknown.
        """
        return VARYING[_one_of("change", change, VARYING)].next_q(q, q_max, succeeded)

    def report_q(self, q: float, q_max: float | None = None) -> None:
        """Tell klsf your current shake strength, for the plots, the player and the counts by q.

        It applies to every set that you yield from now on, and does not change the search.

        Parameters
        ----------
        q
            The current strength.
        q_max
            The largest strength that you use, if there is one.

        Raises
        ------
        InputError
            If q or `q_max` is not a number.
        """
        limit = None if q_max is None else int(real_number("q_max", q_max))
        self.reported_q = int(real_number("q", q)), limit

    def _accept_yielded(self, offered: AnySet, is_counted: bool) -> LabelSet:
        """Return a set that a plug-in has yielded, with a Comp that can be trusted.

        It costs an evaluation unless it `is_counted` already.
        """
        if not (is_counted and isinstance(offered, LabelSet)):
            offered = self.evaluate(offered)
        elif offered is not self._exchanged and offered is not self._yielded:
            offered = self.recount(offered.labels)
        self._yielded, self._still_loaded = offered, None
        return offered

    def _stages(self, start: LabelSet, descent: str, neighbourhoods: int) -> Iterator[Stage]:
        part = DESCENTS[_one_of("descent", descent, DESCENTS)]
        return part.run(self, start, **part.own({"neighbourhoods": neighbourhoods}))

    def _set(self, given: AnySet) -> LabelSet:
        """Convert to a `LabelSet` of plain types, because kernels are compiled for those only."""
        if isinstance(given, LabelSet) and type(given.comp) is int and type(given.labels) is tuple:
            return given
        if hasattr(given, "labels"):
            return self.recount(given.labels)
        if not isinstance(given, Iterable):
            raise InputError(f"a set must be a LabelSet or a list of labels, not {quoted(given)}")
        return self.evaluate(given)

    def _count(self, name: str, value: Any) -> int:
        if type(value) is int and 0 <= value <= self.label_count:
            return value  # the usual case, which needs none of the slower checks
        is_number = isinstance(value, Real | np.bool_) and value == value  # NaN is not
        if not is_number:
            raise InputError(f"{name} must be a number, not {quoted(value)}")
        return int(min(max(value, 0), 2 * self.label_count))

    def _load(self, labels: tuple[int, ...]) -> int:
        if labels is not self._yielded.labels and labels is not self._exchanged.labels:
            self._check(labels)
        return BasicMoves._load(self, labels)  # `super` is slower

    def _check(self, labels: tuple[int, ...]) -> None:
        for label in labels:
            if not isinstance(label, _INTEGERS) or not 0 <= label < self.label_count:
                raise InputError(f"{quoted(label)} is not a label from 0 to {self.label_count - 1}")
        if len(set(labels)) < len(labels):
            raise InputError(f"the set {quoted(labels)} holds a label twice")


def _one_of(name: str, value: str, options: Collection[str]) -> str:
    if value not in options:
        raise InputError(f"{name} must be one of {listed(list(options), 8)}, not {quoted(value)}")
    return value
