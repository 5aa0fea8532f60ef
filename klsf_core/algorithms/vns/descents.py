"""The parameter, the pseudocode and the narration of each descent (kind of local search)."""

from typing import NamedTuple

from klsf_core.algorithms.declaring.algorithm import Pseudocode
from klsf_core.algorithms.declaring.parameters import OneOf
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.moves.descents import Kind, Move
from klsf_core.moves.step import Step


class Wording(NamedTuple):
    """The words that describe one descent."""

    title: str  # saved contestant names contain it
    help: str
    lines: tuple[str, ...]  # pseudocode, in which {0} is the name of the set


_PASS = "drop and refill each label of {0}"
_WORDINGS = {
    "pass": Wording("one pass", "A pass tries to replace each label once.", (_PASS,)),
    "stall": Wording(
        "passes until one fails",
        "Passes can repeat until one does not lower Comp.",
        ("while Comp({0}) keeps falling:", f"  {_PASS}"),
    ),
    "full": Wording(
        "full descent",
        "A full descent goes on until no swap helps.",
        ("until no swap improves {0}:", f"  {_PASS}"),
    ),
    "first": Wording(
        "first improvement",
        "First improvement takes the first better set that it finds.",
        ("while a swap improves {0}:", "  make the first one found"),
    ),
    "best": Wording(
        "best improvement",
        "Best improvement looks at the whole neighbourhood, and takes its best set.",
        ("while a swap improves {0}:", "  make the best one"),
    ),
    "vnd": Wording(
        "VND",
        "VND tries larger changes when no swap helps.",
        ("improve {0} by VND, until no", "  neighbourhood has a better set"),
    ),
    "paper": Wording(
        "the paper's step",
        "“The paper's step” makes just one swap, as in Consoli et al. (2015).",
        ("drop the label {0} needs least,", "and add the best one"),
    ),
    "none": Wording("no descent", "“No descent” skips local search.", ()),
}


def descent_parameter(*names: str) -> OneOf:
    """Return a parameter that offers these descents. The first one is the default."""
    options = {name: _WORDINGS[name].title for name in names}
    sentences = [wording.help for name, wording in _WORDINGS.items() if name in names]
    explanation = " ".join(["The kind of local search that improves a set.", *sentences])
    return OneOf("descent", "Descent", explanation, names[0], options=options)


def descent_lines(name: str, of_set: str) -> Pseudocode:
    """Return the pseudocode of a descent that works on the set called `of_set`."""
    lines = _WORDINGS[name].lines
    return tuple(
        ("" if line.endswith(":") else "search", f"  {line.format(of_set)}") for line in lines
    )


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
