"""The shakes: the random changes that take the search away from its current set."""

from fractions import Fraction

from klsf_core.algorithms.declaring.algorithm import Pseudocode
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.algorithms.vns.parts.part import Part, Python, Values, by_name
from klsf_core.moves.step import LabelSet


class Shake(Part):
    """Turns the current set C into the shaken set C′."""

    kind, noun, menu_title = "shake", "shake", "Shake"
    purpose = "The random change that takes the search away from its set. q is its strength."

    lines: Pseudocode
    changes_set = True  # if not, the run has no q
    is_refilled = False  # whether greedy fills the shaken set
    share_of_k = Fraction(1, 2)  # its usual fixed strength, which is at least 1
    # A promise to the fast path: it is exactly `moves.swap_at_random`.
    is_random_swaps = False

    def shake(self, current: LabelSet, q: int) -> LabelSet:
        raise NotImplementedError

    def python(self, values: Values) -> Python:
        raise NotImplementedError

    def limited(self, q: int) -> int:
        """Return q, or the strongest shake that is possible if q is above that."""
        return q

    def limited_in_python(self, q: str) -> str:
        """Return the code of `limited`."""
        return q

    def sentence(self, narrator: Narrator, shaken: LabelSet, q: int) -> str:
        """Say what the shake has done to the set on the graph."""
        return narrator.changed(self._opening(q), shaken)

    def _opening(self, q: int) -> str:
        return f"Shaking with q={q}"


class Drop(Shake):
    name, title = "drop", "drop q and refill"
    help = "“Drop q and refill” removes q random labels, and greedy fills their places."
    lines = (("shake", "  C′ ← shake C with strength q"), ("fill", "  C″ ← C′, filled greedily"))
    is_refilled = True

    def shake(self, current: LabelSet, q: int) -> LabelSet:
        return self.moves.shake(current, q)

    def python(self, values: Values) -> Python:
        return Python(("new = moves.fill(moves.shake(current, q))",))


class Swap(Shake):
    name, title = "swap", "q random swaps"
    help = "“q random swaps” replaces q random labels with other random labels."
    lines = (("shake", "  C′ ← C after q random swaps"), ("", "  C″ ← C′"))
    share_of_k = Fraction(0)
    is_random_swaps = True

    def shake(self, current: LabelSet, q: int) -> LabelSet:
        return self.moves.swap_at_random(current, q)

    def python(self, values: Values) -> Python:
        return Python(("new = moves.swap_at_random(current, q)",))

    def limited(self, q: int) -> int:
        return max(min(q, self.moves.k, self.moves.label_count - self.moves.k), 1)

    def limited_in_python(self, q: str) -> str:
        return f"max(min({q}, moves.k, moves.label_count - moves.k), 1)"


class NoShake(Shake):
    name, title = "none", "no shake"
    help = "With “no shake”, every try starts from the current set itself."
    lines = (("", "  C″ ← C"),)
    changes_set = False

    def python(self, values: Values) -> Python:
        return Python(("new = current",))


DROP, NO_SHAKE = Drop(), NoShake()
SHAKES = by_name(DROP, Swap(), NO_SHAKE)
