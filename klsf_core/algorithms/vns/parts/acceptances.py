"""The acceptance rules: which new sets the search moves to."""

import math
import random
from collections.abc import Callable
from fractions import Fraction

import numpy as np

from klsf_core.algorithms.declaring.algorithm import Pseudocode
from klsf_core.algorithms.declaring.parameters import Count, Ratio, Share
from klsf_core.algorithms.vns.parts.changes import ChangeWords
from klsf_core.algorithms.vns.parts.part import Part, Python, Values, by_name
from klsf_core.moves.failures import MOST_TRIES, Margins
from klsf_core.moves.step import LabelSet, distance
from klsf_core.words import counted

USUAL_WEIGHT = "1/5"
COLDEST = 0.2  # below this temperature the search hardly moves, so it is heated again


class Acceptance(Part):
    """Decides whether the new set C″ replaces the current set C."""

    kind, noun, menu_title = "acceptance", "acceptance rule", "Acceptance"
    purpose = "Which new sets the search moves to."

    can_leave_best = True  # so the best set C* must be remembered
    opening_lines: Pseudocode = ()  # before the loop
    temperature: float | None = None  # the plots show it where q does not change

    def accepts(self, current: LabelSet, new: LabelSet) -> bool:
        raise NotImplementedError

    def count(self, tries: int) -> None:
        """Note that this many more tries have ended."""

    def failing_margins(self, swaps: int) -> Callable[[], Margins] | None:
        """A promise to the fast path, about sets that are at most `swaps` swaps away.

        Return a function that gives, for each of the next tries, a rise in Comp from which on the
        try is sure to fail. `accepts` is not called for those tries. None promises nothing.
        """
        return None

    def passing_margins(self) -> Callable[[], Margins] | None:
        """A second such promise: each try is sure to be accepted if Comp rises by less."""
        return None

    def share_in_python(self, varies_q: bool) -> float:
        """Estimate the share of random swaps that the fast path must leave to the loop."""
        return 1.0

    def lines(self, change: ChangeWords) -> Pseudocode:
        raise NotImplementedError

    def python(self, values: Values) -> Python:
        raise NotImplementedError

    def explain(
        self, current: LabelSet, new: LabelSet, accepted: bool, name: str
    ) -> tuple[str, str]:
        """Return what a student needs to predict the decision, and the decision with its reason.

        The current set is called `name`, and the new set is called C″.
        """
        facts = compared(current, new, name)
        if not accepted:
            return facts, f"{facts} C″ is not better, so {name} stays."
        if new.comp == current.comp:
            return facts, f"{facts} An equal set is accepted too, so C″ replaces {name}."
        return facts, f"{facts} C″ is better, so it replaces {name}."

    def afterword(self) -> str:
        """Say how its state changes after this try, if it does."""
        return ""


def compared(current: LabelSet, new: LabelSet, name: str) -> str:
    components = counted(new.comp, "component")
    return f"The new set C″ has {components}, and {name} has {current.comp}."


def joined(line: str, change_of_q: str) -> str:
    """Return a line of pseudocode with what happens to q there."""
    return f"{line};  {change_of_q}" if change_of_q else line


def move_or_stay(change: ChangeWords, *between: tuple[str, str]) -> Pseudocode:
    """Return the pseudocode that follows a rule's test."""
    return (
        ("success", joined("    C ← C″", change.on_success)),
        *between,
        ("failure", f"  else:  {change.on_failure or 'keep C'}"),
    )


def tie_lines(change: ChangeWords) -> Pseudocode:
    """Return the line that says that a move to an equal set is no success, if that matters."""
    return (("drift", f"    (on a tie in Comp:  {change.on_tie})"),) if change.on_tie else ()


def _wandering_lines(test: str, change: ChangeWords) -> Pseudocode:
    """Return the pseudocode of a rule that accepts every better set, and some others."""
    return (
        ("", "  if Comp(C″) < Comp(C*):"),
        ("best", joined("    C* ← C ← C″", change.on_success)),
        ("", f"  else if {test}:"),
        *move_or_stay(change, *tie_lines(change)),
    )


def _always(margin: int) -> Callable[[], Margins]:
    margins = np.full(MOST_TRIES, margin, np.int64)
    return lambda: margins


class Better(Acceptance):
    name, title = "better", "only better"
    help = "“Only better” moves only to a set with a lower Comp."
    can_leave_best = False

    def accepts(self, current: LabelSet, new: LabelSet) -> bool:
        return new.comp < current.comp

    def failing_margins(self, swaps: int) -> Callable[[], Margins]:
        return _always(0)

    def share_in_python(self, varies_q: bool) -> float:
        return 0.0

    def lines(self, change: ChangeWords) -> Pseudocode:
        return (("", "  if Comp(C″) < Comp(C):"), *move_or_stay(change))

    def python(self, values: Values) -> Python:
        return Python(("accepted = new.comp < current.comp",))


class Equal(Acceptance):
    name, title = "equal", "equal too"
    help = "“Equal too” also moves to another set with the same Comp."
    can_leave_best = False

    def accepts(self, current: LabelSet, new: LabelSet) -> bool:
        if new.comp == current.comp:
            return distance(current, new) > 0
        return new.comp < current.comp

    def failing_margins(self, swaps: int) -> Callable[[], Margins]:
        return _always(1)

    def lines(self, change: ChangeWords) -> Pseudocode:
        tie = ("drift", joined("  else if equal:  C ← C″", change.on_tie))
        return (("", "  if Comp(C″) < Comp(C):"), *move_or_stay(change, tie))

    def python(self, values: Values) -> Python:
        return Python(('accepted = moves.accepts(current, new, "equal")',))


class Skewed(Acceptance):
    name = title = "skewed"
    help = "“Skewed” even moves to a worse set, if that set is different enough."
    parameters = (
        Ratio(
            "weight",
            "Weight w",
            "Skewed acceptance subtracts a bonus of w·ρ from the new set's Comp. The distance ρ "
            "(rho) is the number of labels that are in only one of the two sets, so one swap makes "
            "ρ = 2. A larger weight w accepts worse sets.",
            USUAL_WEIGHT,
        ),
    )

    def accepts(self, current: LabelSet, new: LabelSet) -> bool:
        if new.comp == current.comp:
            return distance(current, new) > 0
        return bool(new.comp - self.values["weight"] * distance(current, new) < current.comp)

    def failing_margins(self, swaps: int) -> Callable[[], Margins]:
        return _always(min(max(math.ceil(self.values["weight"] * 2 * swaps), 1), self.moves.n))

    def lines(self, change: ChangeWords) -> Pseudocode:
        return (
            ("", "  ρ ← how many labels C, C″ differ in"),
            ("", "  (w is the bonus for each of them)"),
            *_wandering_lines("Comp(C″) − w·ρ < Comp(C)", change),
        )

    def python(self, values: Values) -> Python:
        return Python(
            ('accepted = moves.accepts(current, new, "skewed", weight)',),
            (f'weight = Fraction("{values["weight"]}")',),
            ("from fractions import Fraction",),
        )

    def explain(
        self, current: LabelSet, new: LabelSet, accepted: bool, name: str
    ) -> tuple[str, str]:
        rho, w, limit = distance(current, new), self.values["weight"], current.comp
        bonus = f"The sets differ in ρ = {counted(rho, 'label')}, each worth a bonus of w = {w}."
        score = f"{new.comp} − {w}·{rho} = {float(new.comp - w * rho):g}"
        if accepted:
            verdict = f"C″ scores {score}. That is below {limit}, so it replaces {name}."
        else:
            verdict = f"C″ scores {score}. That is not below {limit}, so {name} stays."
        return f"{compared(current, new, name)} {bonus}", f"{bonus} {verdict}"


class Metropolis(Acceptance):
    """The rule of simulated annealing. Each try gets one random number, even if it needs none.

    So the numbers can be drawn ahead, and turned into margins for the fast path.
    """

    name, title = "metropolis", "Metropolis"
    help = (
        "“Metropolis” moves to a worse set by chance. The chance falls as the temperature T falls."
    )
    parameters = (
        Ratio(
            "temperature",
            "First temperature",
            "At the temperature T, a set that is worse by Δ is accepted with the chance exp(−Δ/T). "
            f"When T has fallen below {COLDEST}, it goes back to this first value.",
            "0.8",
        ),
        Share(
            "cooling", "Cooling", "Each time that T falls, it is multiplied by this number.", 0.9
        ),
        Count(
            "temperature_length",
            "Tries at each T",
            "How many tries are made before T falls. If you leave it empty, it is the number of "
            "possible swaps of a set.",
            least=1,
            most=10**12,
        ),
    )
    opening_lines = (("start", "T ← the first temperature"),)
    temperature: float = math.nan  # until a run begins

    def begin(self) -> None:
        moves = self.moves
        self._dice = random.Random(moves.rng.getrandbits(32))
        self._first = self.temperature = float(self.values["temperature"])
        swap_count = max(moves.k * (moves.label_count - moves.k), 1)
        self._length = self._tries_left = self.values["temperature_length"] or swap_count
        self._draw_ahead()

    def _draw_ahead(self) -> None:
        """Draw the numbers of the next tries at this temperature."""
        draw = self._dice.random
        self._drawn, self._at = [draw() for _ in range(min(self._tries_left, MOST_TRIES))], 0
        rises = -self.temperature * np.log(np.maximum(self._drawn, 1e-300))
        # A close case lies between the two margins, and is left to `accepts`. So rounding can't
        # change a run. A cast rounds towards 0, so a rise of 0 always passes.
        rises = np.minimum(rises, self.moves.n)
        self._failing = (rises + 1e-6).astype(np.int64) + 1
        self._passing = (rises - 1e-6).astype(np.int64) + 1

    def _chance(self, current: LabelSet, new: LabelSet) -> float:
        return math.exp(min(current.comp - new.comp, 0) / self.temperature)

    def _next_temperature(self) -> float:
        cooler = self.temperature * float(self.values["cooling"])
        return cooler if cooler >= COLDEST else self._first

    def accepts(self, current: LabelSet, new: LabelSet) -> bool:
        return self._drawn[self._at] < self._chance(current, new)

    def count(self, tries: int) -> None:
        self._at += tries
        self._tries_left -= tries
        if not self._tries_left:
            self.temperature, self._tries_left = self._next_temperature(), self._length
        if self._at == len(self._drawn):
            self._draw_ahead()

    def failing_margins(self, swaps: int) -> Callable[[], Margins]:
        return lambda: self._failing[self._at :]

    def passing_margins(self) -> Callable[[], Margins]:
        return lambda: self._passing[self._at :]

    def share_in_python(self, varies_q: bool) -> float:
        return 1.0 if varies_q else 0.1

    def lines(self, change: ChangeWords) -> Pseudocode:
        return (
            ("", "  Δ ← Comp(C″) − Comp(C)"),
            *_wandering_lines("random() < exp(−Δ/T)", change),
            ("", "  after many tries at T:  lower T"),
            ("", f"  if T < {COLDEST}:  T ← its first value"),
        )

    def python(self, values: Values) -> Python:
        first = float(Fraction(values["temperature"]))
        length = values["temperature_length"] or "max(moves.k * (moves.label_count - moves.k), 1)"
        return Python(
            (
                "chance = math.exp(min(current.comp - new.comp, 0) / temperature)",
                "accepted = dice.random() < chance",
                "tries += 1",
                "if tries % length == 0:",
                f"    temperature *= {values['cooling']}",
                f"    if temperature < {COLDEST}:",
                f"        temperature = {first}",
            ),
            (
                "dice = random.Random(moves.rng.getrandbits(32))",
                f"temperature, tries = {first}, 0",
                f"length = {length}",
            ),
            ("import math", "import random"),
        )

    def explain(
        self, current: LabelSet, new: LabelSet, accepted: bool, name: str
    ) -> tuple[str, str]:
        if (rise := new.comp - current.comp) <= 0:
            return super().explain(current, new, accepted, name)
        heat, drawn = f"{self.temperature:.3g}", _decimal(self._drawn[self._at])
        facts = (
            f"C″ is worse than {name} by {rise}. At T = {heat}, its chance is "
            f"exp(−{rise}/{heat}) ≈ {_decimal(self._chance(current, new))}."
        )
        if accepted:
            verdict = f"The random number {drawn} is below that, so C″ replaces {name}."
        else:
            verdict = f"The random number {drawn} is not below that, so {name} stays."
        return f"{facts} The random number is {drawn}.", f"{facts} {verdict}"

    def afterword(self) -> str:
        if self._tries_left > 1 or (following := self._next_temperature()) == self.temperature:
            return ""
        if following < self.temperature:
            return f"T now falls to {following:.3g}."
        return f"T now goes back to {following:.3g}."


def _decimal(share: float) -> str:
    """Write a number from 0 to 1 with no exponent."""
    return f"{share:.{3 if share >= 0.01 else 6}f}".rstrip("0").rstrip(".")


BETTER, SKEWED = Better(), Skewed()
ACCEPTANCES = by_name(BETTER, Equal(), SKEWED, Metropolis())
# These judge each try by itself, so they also work outside the shared loop.
WITHOUT_TEMPERATURE = {name: each for name, each in ACCEPTANCES.items() if each.temperature is None}
