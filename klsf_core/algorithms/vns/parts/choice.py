"""A choice of one part of each kind."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from klsf_core.algorithms.vns.parts.acceptances import ACCEPTANCES, Acceptance
from klsf_core.algorithms.vns.parts.changes import CHANGES, Change
from klsf_core.algorithms.vns.parts.descents import DESCENTS, Descent
from klsf_core.algorithms.vns.parts.part import Part, Values
from klsf_core.algorithms.vns.parts.shakes import SHAKES, Shake
from klsf_core.moves.basic import BasicMoves

# The first part of each kind is that of basic VNS.
BUILT_IN_PARTS: dict[str, Mapping[str, Part]] = {
    Shake.kind: SHAKES,
    Descent.kind: DESCENTS,
    Acceptance.kind: ACCEPTANCES,
    Change.kind: CHANGES,
}
KINDS = tuple(BUILT_IN_PARTS)


def parts_of_kind(kind: str, written: Iterable[Part]) -> dict[str, Any]:
    """Return the built-in parts of this kind, and then those of `written`, by their names."""
    return {**BUILT_IN_PARTS[kind], **{each.name: each for each in written if each.kind == kind}}


class Parts(NamedTuple):
    """The four parts of one search."""

    shake: Shake
    descent: Descent
    acceptance: Acceptance
    change: Change

    def for_run(self, moves: BasicMoves, values: Values) -> "Parts":
        return Parts._make(each.for_run(moves, values) for each in self)

    @property
    def written(self) -> list[Part]:
        """Those that a user wrote."""
        return [each for each in self if each.source]

    @property
    def varies_q(self) -> bool:
        return self.shake.changes_set and self.change.varies_q

    @property
    def shows_temperature(self) -> bool:
        """Whether the temperature takes the place of q, in the trace and in the plots."""
        return self.acceptance.temperature is not None and not self.varies_q

    @property
    def only_swaps(self) -> bool:
        """Whether a try is nothing but random swaps, and so one evaluation."""
        return self.shake.is_random_swaps and not self.descent.changes_set
