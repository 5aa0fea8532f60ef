"""The change rules: how the strength q of the shake changes from one try to the next."""

from typing import NamedTuple

from klsf_core.algorithms.declaring.parameters import Count, Parameter
from klsf_core.algorithms.vns.parts.part import Part, Python, Values, by_name, menu
from klsf_core.algorithms.vns.parts.shakes import Shake
from klsf_core.algorithms.vns.q_max import Q_MAX_PARAMETERS, q_limit, q_limit_in_python, times_k


class ChangeWords(NamedTuple):
    """The pseudocode for what happens to q. Each text is empty if nothing happens there."""

    at_start: str = ""
    on_success: str = ""
    on_tie: str = ""
    on_failure: str = ""
    after_try: str = ""


class Change(Part):
    """Chooses the next q. A try is a success if the search moves to a set with another Comp."""

    kind, noun, menu_title = "change", "change rule", "Change rule"
    purpose = "Which neighbourhood comes next. Where there is a shake, that is its next strength q."

    parameters: tuple[Parameter, ...] = Q_MAX_PARAMETERS
    varies_q = True
    on_success: str  # pseudocode, in which {0} is the name of q
    # A promise to the fast path: after a failure, q takes the next of its `strengths`, in a circle.
    cycles_on_failure = False

    def next_q(self, q: int, q_max: int, succeeded: bool) -> int:
        raise NotImplementedError

    def strengths(self, shake: Shake) -> range:
        """Return the values that q can have in this run. It starts with the first."""
        values, k = self.values, self.moves.k
        return range(1, shake.limited(q_limit(values["strategy"], values["alpha"], k, k)) + 1)

    def words(self, shake: Shake, values: Values) -> ChangeWords:
        return ChangeWords("q ← 1", self.on_success.format("q"), "next q", "next q (1 after q_max)")

    def python(self, shake: Shake, values: Values) -> Python:
        return Python(
            (f'q = moves.next_q(q, q_max, succeeded, "{self.name}")',),
            (f"q, q_max = 1, {shake.limited_in_python(q_limit_in_python(values))}",),
        )

    def reason(self, name: str, value: int, following: int, succeeded: bool) -> str:
        """Say why q goes from `value` to `following`. `name` is q, or j in VND."""
        if following == value:
            return f"The largest value of {name} is 1, so it stays at 1."
        if following < value:
            return f"{name} has reached its largest value, so it starts again at 1."
        return f"Comp did not improve, so {name} rises to {following}."


class Sequential(Change):
    name = title = "sequential"
    help = "“Sequential” goes on to the next neighbourhood, but back to the first after a success."
    on_success, cycles_on_failure = "{0} ← 1", True

    def next_q(self, q: int, q_max: int, succeeded: bool) -> int:
        return q + 1 if q < q_max and not succeeded else 1

    def reason(self, name: str, value: int, following: int, succeeded: bool) -> str:
        if not succeeded:
            return super().reason(name, value, following, succeeded)
        if value == 1:
            return f"After a success, {name} stays at 1."
        return f"After this success at {name}={value}, {name} goes back to 1."


class Pipe(Change):
    name = title = "pipe"
    help = "“Pipe” goes on to the next neighbourhood, but stays in the same one after a success."
    on_success, cycles_on_failure = "keep {0}", True

    def next_q(self, q: int, q_max: int, succeeded: bool) -> int:
        if succeeded:
            return q
        return q + 1 if q < q_max else 1

    def reason(self, name: str, value: int, following: int, succeeded: bool) -> str:
        if succeeded:
            return f"After a success, the pipe rule keeps {name} at {value}."
        return super().reason(name, value, following, succeeded)


class Cyclic(Change):
    name = title = "cyclic"
    help = "“Cyclic” always goes on to the next neighbourhood, even after a success."
    on_success, cycles_on_failure = "next {0}", True

    def next_q(self, q: int, q_max: int, succeeded: bool) -> int:
        return q + 1 if q < q_max else 1

    def reason(self, name: str, value: int, following: int, succeeded: bool) -> str:
        if succeeded and following > value:
            return f"The cyclic rule raises {name} to {following}, even after a success."
        return super().reason(name, value, following, succeeded)


class Fixed(Change):
    name, title = "fixed", "fixed strength"
    help = "“Fixed strength” uses the same q in every try."
    parameters = (
        Count(
            "strength",
            "Strength q",
            "The strength of every shake. If you leave it empty, it is 1 for random swaps, and "
            "half of k for any other shake.",
            least=1,
            most=100_000,
        ),
    )
    varies_q, cycles_on_failure = False, True

    def next_q(self, q: int, q_max: int, succeeded: bool) -> int:
        return q

    def strengths(self, shake: Shake) -> range:
        q = shake.limited(self.values["strength"] or max(int(shake.share_of_k * self.moves.k), 1))
        return range(q, q + 1)

    def words(self, shake: Shake, values: Values) -> ChangeWords:
        usual = f"k/{1 / shake.share_of_k}" if shake.share_of_k else 1
        return ChangeWords(f"q ← {values['strength'] or usual}")

    def python(self, shake: Shake, values: Values) -> Python:
        if q := values["strength"] or int(not shake.share_of_k):
            code = "1" if q == 1 else shake.limited_in_python(str(q))
        else:
            code = shake.limited_in_python(times_k(shake.share_of_k))
        return Python(before_loop=(f"q = {code}",))


SEQUENTIAL = Sequential()
CHANGES = by_name(SEQUENTIAL, Pipe(), Cyclic(), Fixed())
# For the algorithms that have their own loop, and always go through their neighbourhoods.
VARYING = {name: each for name, each in CHANGES.items() if each.varies_q}
VARYING_CHANGE = menu(VARYING.values())
