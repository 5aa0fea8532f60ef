"""The questions of an exercise, in words, with their answers and their worked solutions."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from klsf_core.exercises.by_hand import Scan, Try
from klsf_core.exercises.choosing import Content
from klsf_core.exercises.graphs import LETTERS
from klsf_core.moves.step import LabelSet
from klsf_core.words import listed

Kind = Literal["label", "set", "number", "yes or no"]

INTRODUCTION = (
    "The letter on an edge is its label. Comp(C) is the number of components that are left when "
    "only the edges with a label in the set C are kept. A vertex with no such edge is a component "
    "too. A set may have k = 3 labels, and a lower Comp is better."
)
TIP = "Note each Comp that you count, because many sets come back."
_COUNT = "Count Comp({set})."
_GREEDY = (
    "Start from the empty set. Three times, add the label that lowers Comp most. Give each label, "
    "and Comp after it is added."
)
_LOCAL_OPTIMUM = (
    "A swap takes one label out of a set, and puts another in. Try all 12 swaps of {set}. It is a "
    "local optimum if no swap lowers its Comp."
)
_BVNS = (
    "Start with the best set C* = {set} and q = 1. Make three iterations, each with the four "
    "stages below. Give the set after the fill. Then give C*, its Comp and q at the end of the "
    "iteration."
)
_BVNS_RULES = (
    "Shake: from a copy of C*, drop the q labels that come first in this iteration's random order.",
    "Fill: add the label that lowers Comp most, until there are 3. A dropped label may come back. "
    "In a tie, take the label that comes first in the random order.",
    "Local search: make the swap that lowers Comp most. Repeat this until no swap lowers Comp.",
    "Decide: if Comp is now lower than Comp(C*), this set becomes C*, and q becomes 1. If not, C* "
    "stays, and q rises by 1.",
)


class Blank(NamedTuple):
    """One thing that a student must fill in. A set is written as its sorted letters: "ADF"."""

    title: str
    kind: Kind
    answer: str

    @property
    def marks(self) -> int:
        """What it is worth. Labels count most, since many numbers are the same on every sheet."""
        return 3 if self.kind in ("label", "set") else 1

    def shown(self, value: str | None = None) -> str:
        """Return the answer, or another value of this kind, as a student would write it."""
        value = self.answer if value is None else value
        return set_text(value) if self.kind == "set" else value


class Stage(NamedTuple):
    """A set that a solution shows on the graph. `new` holds the labels that have just come in."""

    title: str
    labels: str
    comp: int
    new: str = ""


class Step(NamedTuple):
    """One row of a question. `state` says where the right answers so far have led."""

    title: str
    state: str
    blanks: tuple[Blank, ...]
    working: tuple[str, ...]
    stages: tuple[Stage, ...]
    order: str = ""  # all the labels, in the random order of an iteration

    @property
    def order_text(self) -> str:
        return "\xa0".join(self.order)


class Question(NamedTuple):
    """One question. `labels` holds the letters of the set that it starts from."""

    title: str
    text: str
    labels: str
    steps: tuple[Step, ...]
    rules: tuple[str, ...] = ()

    @property
    def answers(self) -> list[dict[str, str]]:
        """The right answers of each step, by the titles of its blanks."""
        return [{blank.title: blank.answer for blank in step.blanks} for step in self.steps]


def set_text(letters: str) -> str:
    """Return a set as it is printed, such as "{A, D, F}"."""
    return "{" + ", ".join(sorted(letters)) + "}"


def questions_about(content: Content) -> tuple[Question, ...]:
    """Return the four questions."""
    given = [content.counted, content.tested.start, content.tries[0].before]
    to_count, to_test, start = map(_letters, given)
    greedy = tuple(_greedy_step(*each) for each in enumerate(content.greedy, 1))
    tries = tuple(_iteration(*each) for each in enumerate(content.tries, 1))
    test = _LOCAL_OPTIMUM.format(set=set_text(to_test))
    return (
        Question("Count", _COUNT.format(set=set_text(to_count)), to_count, (_count(content),)),
        Question("Greedy", _GREEDY, "", greedy),
        Question("Local optimum", test, to_test, (_test(content.tested),)),
        Question("BVNS", _BVNS.format(set=set_text(start)), start, tries, _BVNS_RULES),
    )


def _count(content: Content) -> Step:
    instance, given = content.hand.instance, content.counted
    edges = sum(label in given.labels for label in instance.edges[:, 2].tolist())
    joins = instance.n - given.comp
    working = (
        f"{_set(given)} has {edges} edges. An edge that closes a cycle joins nothing, so only "
        f"{joins} of them join two components. Comp is {instance.n} − {joins} = {given.comp}."
    )
    return Step("", "", (_number("Comp", given.comp),), (working,), (_stage("The set", given),))


def _greedy_step(number: int, scan: Scan) -> Step:
    so_far = f"So far, the set is {_set(scan.start)}, and Comp is {scan.start.comp}."
    blanks = Blank("Label", "label", _added(scan.start, scan.end)), _number("Comp", scan.end.comp)
    stages = (_stage("Greedy's set", scan.end, scan.start),)
    return Step(f"Step {number}", so_far if number > 1 else "", blanks, (_adding(scan),), stages)


def _test(scan: Scan) -> Step:
    is_optimum, start = scan.lowest >= scan.start.comp, scan.start
    best = min(scan.options)
    blanks = (
        _number("Comp of the set", start.comp),
        _number("Lowest Comp after a swap", scan.lowest),
        Blank("Local optimum?", "yes or no", "yes" if is_optimum else "no"),
    )
    verdict = (
        f"No swap gives less than {start.comp}, so the set is a local optimum."
        if is_optimum
        else f"{_swap(start, best)} lowers Comp to {best.comp}, so this is not a local optimum."
    )
    working = f"Comp({_set(start)}) is {start.comp}.", *_swaps(scan), verdict
    stages = _stage("The set", start), _stage("A best swap", best, start)
    return Step("", "", blanks, working, stages)


def _iteration(number: int, made: Try) -> Step:
    before, shaken, filled = made.before, made.fills[0].start, made.fills[-1].end
    dropped = listed(_names(made.dropped))
    so_far = f"So far, C* is {_set(before)} with Comp {before.comp}, and q is {made.q}."
    blanks = (
        Blank("Set after the fill", "set", _letters(filled)),
        Blank("C*", "set", _letters(made.best)),
        _number("Comp(C*)", made.best.comp),
        _number("q", made.next_q),
    )
    decision = (
        f"{made.end.comp} is lower than {before.comp}, so this set becomes C*, and q becomes 1."
        if made.succeeds
        else f"{made.end.comp} is not lower than {before.comp}, so C* stays, and q rises to "
        f"{made.next_q}."
    )
    working = (
        f"Shake: q is {made.q}, so drop {dropped}. That leaves {_set(shaken)}.",
        f"Fill: {' '.join(map(_adding, made.fills))}",
        f"Local search: {' '.join(map(_searching, made.swaps))}",
        f"Decide: {decision}",
    )
    stages = (
        _stage("Shake", shaken),
        _stage("Fill", filled, shaken),
        _stage("Local search", made.end, filled),
    )
    order = "".join(_names(made.order))
    return Step(f"Iteration {number}", so_far if number > 1 else "", blanks, working, stages, order)


def _adding(scan: Scan) -> str:
    options = _comps(scan.start, scan.options)
    choice = "Of the best, {} comes first." if scan.has_tie else "So add {}."
    return f"Comp would be {options}. {choice.format(_added(scan.start, scan.end))}"


def _searching(scan: Scan) -> str:
    if scan.end == scan.start:
        return f"No swap improves {_set(scan.end)}, which has Comp {scan.end.comp}."
    return f"{_swap(scan.start, scan.end)} lowers Comp to {scan.end.comp}."


def _swaps(scan: Scan) -> Iterator[str]:
    for dropped in scan.start.labels:
        options = (each for each in scan.options if dropped not in each.labels)
        comps = _comps(scan.start, options)
        yield f"Without {LETTERS[dropped]}, Comp would be {comps}."


def _comps(start: LabelSet, options: Iterable[LabelSet]) -> str:
    return ", ".join(f"{each.comp}\xa0with\xa0{_added(start, each)}" for each in options)


def _swap(before: LabelSet, after: LabelSet) -> str:
    return f"Swapping {_added(after, before)} for {_added(before, after)}"


def _stage(title: str, labels: LabelSet, before: LabelSet | None = None) -> Stage:
    return Stage(title, _letters(labels), labels.comp, _added(before, labels) if before else "")


def _number(title: str, value: int) -> Blank:
    return Blank(title, "number", str(value))


def _added(before: LabelSet, after: LabelSet) -> str:
    return "".join(_names(each for each in after.labels if each not in before.labels))


def _names(labels: Iterable[int]) -> list[str]:
    return [LETTERS[each] for each in labels]


def _letters(labels: LabelSet) -> str:
    return "".join(_names(labels.labels))


def _set(labels: LabelSet) -> str:
    return set_text(_letters(labels)) if labels.labels else "the empty set"
