"""The descents: the kinds of local search that improve a shaken set."""

from collections.abc import Callable, Iterator
from functools import partial

from klsf_core.algorithms.declaring.algorithm import Pseudocode
from klsf_core.algorithms.declaring.parameters import Count, OneOf, Parameter
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.algorithms.vns.parts.part import Part, Python, Values, by_name, menu
from klsf_core.moves import descents
from klsf_core.moves.descents import Kind, Move, Stage
from klsf_core.moves.step import LabelSet, Step

NEIGHBOURHOODS = Count(
    "neighbourhoods",
    "Neighbourhoods",
    "How many neighbourhoods VND searches. The first makes one swap. The second drops 2 labels "
    "and refills the set greedily, the third drops 3, and so on.",
    2,
    least=1,
    most=1000,
)
_PASS = "drop and refill each label of {0}"


class Descent(Part):
    """Improves a set, one move at a time."""

    kind, noun, menu_title = "descent", "descent", "Descent"
    purpose = "The kind of local search that improves a set."

    def __init__(
        self,
        name: str,
        title: str,
        help: str,
        run: Callable[..., Iterator[Stage]] | None,
        *lines: str,
        parameters: tuple[Parameter, ...] = (),
    ) -> None:
        """`run` takes the moves, a set and the parameters. In `lines`, {0} is the set's name."""
        self.name, self.title, self.help, self.parameters = name, title, help, parameters
        self.run, self._lines = run or _no_moves, lines
        self.changes_set = run is not None  # the fast path is only for a descent that does not

    def descend(self, current: LabelSet) -> Iterator[Stage]:
        return self.run(self.moves, current, **self.values)

    def lines(self, of_set: str) -> Pseudocode:
        """Return its pseudocode, for the set that is called `of_set`."""
        return tuple(
            ("" if line.endswith(":") else "search", f"  {line.format(of_set)}")
            for line in self._lines
        )

    def python(self, values: Values) -> Python:
        given = "".join(f", {name}={value!r}" for name, value in self.own(values).items())
        return Python((f'new = moves.descend(new, "{self.name}"{given})',) * self.changes_set)

    def tell(self, narrator: Narrator, step: Step) -> None:
        """Narrate one of its moves in the shared loop."""
        tell_stage(narrator, step, "C″")


def _no_moves(moves: object, current: LabelSet) -> Iterator[Stage]:
    return iter(())


VND = Descent(
    "vnd",
    "VND",
    "VND tries larger changes when no swap helps.",
    descents.vnd,
    "improve {0} by VND, until no",
    "  neighbourhood has a better set",
    parameters=(NEIGHBOURHOODS,),
)
NO_DESCENT = Descent("none", "no descent", "“No descent” skips local search.", None)
DESCENTS = by_name(
    Descent(
        "pass", "one pass", "A pass tries to replace each label once.", descents.one_pass, _PASS
    ),
    Descent(
        "stall",
        "passes until one fails",
        "Passes can repeat until one does not lower Comp.",
        descents.until_stalled,
        "while Comp({0}) keeps falling:",
        f"  {_PASS}",
    ),
    Descent(
        "full",
        "full descent",
        "A full descent goes on until no swap helps.",
        descents.full,
        "until no swap improves {0}:",
        f"  {_PASS}",
    ),
    Descent(
        "first",
        "first improvement",
        "First improvement takes the first better set that it finds.",
        partial(descents.vnd, neighbourhoods=1),
        "while a swap improves {0}:",
        "  make the first one found",
    ),
    Descent(
        "best",
        "best improvement",
        "Best improvement looks at the whole neighbourhood, and takes its best set.",
        partial(descents.vnd, neighbourhoods=1, kind=Kind.BEST),
        "while a swap improves {0}:",
        "  make the best one",
    ),
    VND,
    Descent(
        "paper",
        "the paper's step",
        "“The paper's step” makes just one swap, as in Consoli et al. (2015).",
        descents.one_step,
        "drop the label {0} needs least,",
        "and add the best one",
    ),
    NO_DESCENT,
)


def descent_parameter(*names: str) -> OneOf:
    """Return a parameter that offers these descents. The first one is the default."""
    return menu(DESCENTS[name] for name in names)


def tell_stage(narrator: Narrator, step: Step, name: str) -> None:
    """Narrate one move of a descent that works on the set called `name`."""
    after, move = step.current, step.detail_as(Move)
    if move.kind is Kind.PASS:
        narrator.tell_swaps(after, name)
    elif move.kind is Kind.GAINFUL_PASS and after != narrator.shown:
        narrator.tell_swaps(after, name, swaps_on_ties=False)
    elif move.kind is Kind.ADD:
        narrator.tell_greedy(after, name)
    elif move.kind is Kind.DROP:
        dropped = narrator.names(narrator.changes(after)[1])
        narrator.tell(
            f"Local search drops {dropped}, which the set needs least. {narrator.effect(after)}",
            after,
            name=name,
        )
    else:
        narrator.tell(neighbourhood_searched(narrator, step, move), after, name=name)


def neighbourhood_searched(narrator: Narrator, step: Step, move: Move) -> str:
    """Return the sentences that say what the search of one neighbourhood found."""
    added, removed = narrator.changes(step.current)
    size, is_first = move.size, move.kind is Kind.FIRST
    if not (added or removed):
        if size == 1:
            return "No swap improves this set, so it is a local optimum."
        return (
            f"Dropping any {size} labels and refilling greedily does not improve this set. "
            "It is a local optimum of this neighbourhood."
        )
    old, new = narrator.names(removed), narrator.names(added)
    if size == 1 and is_first:
        text = f"The first swap that helps replaces {old} with {new}."
    elif size == 1:
        text = f"The best swap replaces {old} with {new}."
    elif is_first:
        text = (
            f"It drops {size} labels and refills. "
            f"The first try that helps replaces {old} with {new}."
        )
    else:
        text = f"It drops {size} labels and refills. The best try replaces {old} with {new}."
    return f"{text} {narrator.effect(step.current)}"
