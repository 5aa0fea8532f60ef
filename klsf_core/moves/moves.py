"""The moves as plug-ins and programs get them: checked, forgiving, and with the parts of VNS."""

from collections.abc import Collection, Iterable
from fractions import Fraction
from numbers import Real

import numpy as np
from numpy.typing import NDArray

from klsf_core.errors import InputError, quoted, real_number
from klsf_core.moves import rules
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.descents import DESCENTS
from klsf_core.moves.step import LabelSet
from klsf_core.words import listed

AnySet = LabelSet | Iterable[int]

_WEIGHT = Fraction(rules.WEIGHT)


class Moves(BasicMoves):
    """A set may be any collection of labels, and a count any number: kernels take only one type."""

    def evaluate(self, labels: AnySet) -> LabelSet:
        return super().evaluate(labels.labels if isinstance(labels, LabelSet) else labels)

    def gains(self, current: AnySet) -> list[int]:
        return super().gains(self._set(current))

    def exchange(self, current: AnySet, drops: float, adds: float) -> LabelSet:
        return super().exchange(
            self._set(current), self._count("drops", drops), self._count("adds", adds)
        )

    def shake(self, current: AnySet, q: float) -> LabelSet:
        return super().shake(self._set(current), self._count("q", q))

    def swap_at_random(self, current: AnySet, q: float) -> LabelSet:
        return super().swap_at_random(self._set(current), self._count("q", q))

    def add_best(self, current: AnySet, random_ties: bool = True) -> LabelSet:
        return super().add_best(self._set(current), bool(random_ties))

    def fill(self, current: AnySet, random_ties: bool = True) -> LabelSet:
        return super().fill(self._set(current), bool(random_ties))

    def local_search(self, current: AnySet, sideways: bool = True) -> LabelSet:
        return super().local_search(self._set(current), bool(sideways))

    def first_swap(self, current: AnySet) -> LabelSet:
        return super().first_swap(self._set(current))

    def best_swap(self, current: AnySet) -> LabelSet:
        return super().best_swap(self._set(current))

    def swaps(self, current: AnySet) -> NDArray[np.int64]:
        return super().swaps(self._set(current))

    def drop_cheapest(self, current: AnySet) -> LabelSet:
        return super().drop_cheapest(self._set(current))

    def descend(self, current: AnySet, descent: str = "first") -> LabelSet:
        end = self._set(current)
        for stage, _ in DESCENTS[_one_of("descent", descent, DESCENTS)](self, end):
            end = stage
        return end

    def distance(self, a: AnySet, b: AnySet) -> int:
        return rules.distance(self._set(a), self._set(b))

    def accepts(
        self,
        current: AnySet,
        new: AnySet,
        acceptance: str = "better",
        weight: Fraction | float = _WEIGHT,
    ) -> bool:
        acceptance = _one_of("acceptance", acceptance, rules.ACCEPTANCES)
        outcome = rules.outcome(acceptance, self._set(current), self._set(new), weight)
        return outcome is not rules.Outcome.FAILURE

    def next_q(self, q: int, q_max: int, succeeded: bool, change: str = "sequential") -> int:
        return rules.next_q(_one_of("change", change, rules.CHANGES), q, q_max, succeeded)

    def report_q(self, q: float, q_max: float | None = None) -> None:
        """For the live plot and the tally. It holds for the sets yielded from now on."""
        limit = None if q_max is None else int(real_number("q_max", q_max))
        self.reported_q = int(real_number("q", q)), limit

    def _set(self, given: AnySet) -> LabelSet:
        if isinstance(given, LabelSet) and type(given.comp) is int and type(given.labels) is tuple:
            return given
        if hasattr(given, "labels"):
            return self.recount(given.labels)
        if not isinstance(given, Iterable):
            raise InputError(f"a set must be a LabelSet or a list of labels, not {quoted(given)}")
        return self.evaluate(given)

    def _count(self, name: str, value: float) -> int:
        if not isinstance(value, Real | np.bool_) or value != value:
            raise InputError(f"{name} must be a number, not {quoted(value)}")
        return int(min(max(value, 0), 2 * self.label_count))

    def _load(self, labels: tuple[int, ...]) -> int:
        for label in labels:
            if not isinstance(label, int | np.integer) or not 0 <= label < self.label_count:
                raise InputError(f"{quoted(label)} is not a label from 0 to {self.label_count - 1}")
        if len(set(labels)) < len(labels):
            raise InputError(f"the set {quoted(labels)} holds a label twice")
        return super()._load(labels)


def _one_of(name: str, value: str, options: Collection[str]) -> str:
    if value not in options:
        raise InputError(f"{name} must be one of {listed(list(options), 8)}, not {quoted(value)}")
    return value
