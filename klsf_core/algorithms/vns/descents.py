"""The descents as a parameter, as pseudocode, and in words."""

from typing import NamedTuple

from klsf_core.algorithms.declaring.algorithm import Pseudocode
from klsf_core.algorithms.declaring.parameters import OneOf
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.moves.descents import Kind, Move
from klsf_core.moves.step import Step


class Wording(NamedTuple):
    title: str
    lines: tuple[str, ...]  # of pseudocode, about the set {0}


_PASS = "drop and refill each label of {0}"
_WORDINGS = {
    "none": Wording("no descent", ()),
    "paper": Wording(
        "the paper's step", ("drop the label {0} misses least,", "and add the best one")
    ),
    "pass": Wording("one pass", (_PASS,)),
    "stall": Wording("passes until one fails", ("while Comp({0}) keeps falling:", f"  {_PASS}")),
    "full": Wording("full descent", ("until no swap improves {0}:", f"  {_PASS}")),
    "first": Wording(
        "first improvement", ("while a swap improves {0}:", "  make the first one found")
    ),
    "best": Wording("best improvement", ("while a swap improves {0}:", "  make the best one")),
    "vnd": Wording("VND", ("improve {0} by VND, until all", "  its neighbourhoods fail")),
}


def descent_parameter(*names: str) -> OneOf:
    """The first is the default."""
    options = {name: _WORDINGS[name].title for name in names}
    return OneOf("descent", "Descent", "The local search.", names[0], options=options)


def descent_lines(name: str, of_set: str) -> Pseudocode:
    lines = _WORDINGS[name].lines
    return tuple(
        ("" if line.endswith(":") else "search", f"  {line.format(of_set)}") for line in lines
    )


def tell_stage(narrator: Narrator, step: Step, name: str) -> None:
    after, move = step.current, step.detail_as(Move)
    if move.kind is Kind.PASS:
        narrator.tell_swaps(after, name)
    elif move.kind is Kind.GAINFUL_PASS and after != narrator.shown:
        narrator.tell_swaps(after, name, rivals="does better")
    elif move.kind is Kind.ADD:
        narrator.tell_greedy(after, name)
    elif move.kind is Kind.DROP:
        dropped = narrator.names(narrator.changes(after)[1])
        narrator.tell(
            f"The set misses {dropped} least, so it goes: {narrator.became(after)}.",
            after,
            name=name,
        )
    else:
        narrator.tell(neighbourhood_searched(narrator, step, move), after, name=name)


def neighbourhood_searched(narrator: Narrator, step: Step, move: Move) -> str:
    added, removed = narrator.changes(step.current)
    kind = "swap" if move.size == 1 else f"way to drop {move.size} labels and refill"
    if not (added or removed):
        return f"No {kind} improves this set: it is a local optimum of that neighbourhood."
    return (
        f"The {'first' if move.kind is Kind.FIRST else 'best'} {kind} that helps trades "
        f"{narrator.names(removed)} for {narrator.names(added)}: {narrator.became(step.current)}."
    )
