"""The ways down from a set. Each yields its moves, and the last one is where it ends."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from klsf_core.algorithms.base.parameters import OneOf
from klsf_core.algorithms.base.story import Story
from klsf_core.moves.moves import Moves
from klsf_core.moves.step import LabelSet, Step

# A set, and how to narrate the move to it.
Stage = tuple[LabelSet, Callable[[Story, LabelSet, str], None]]


def one_pass(moves: Moves, current: LabelSet) -> Iterator[Stage]:
    yield moves.local_search(current), Story.tell_swaps


def until_stalled(moves: Moves, current: LabelSet) -> Iterator[Stage]:
    while True:
        before, current = current, moves.local_search(current)
        yield current, Story.tell_swaps
        if current.comp == before.comp:
            return


def full(moves: Moves, current: LabelSet) -> Iterator[Stage]:
    """A pass that swaps without gain proves nothing, so a last one allows no such swaps."""
    sideways = True
    while True:
        before, current = current, moves.local_search(current, sideways)
        yield current, Story.tell_swaps if sideways else Story.tell_gainful_swaps
        if current == before or (current.comp == before.comp and not sideways):
            return
        sideways = current.comp < before.comp


def one_step(moves: Moves, current: LabelSet) -> Iterator[Stage]:
    if current.comp > moves.floor:
        current = moves.drop_cheapest(current)
        yield current, Story.tell_drop
        yield moves.add_best(current), Story.tell_greedy


class Descent(NamedTuple):
    title: str
    run: Callable[[Moves, LabelSet], Iterator[Stage]]
    lines: tuple[str, ...]  # of pseudocode, about the set {0}


_PASS = "drop and refill each label of {0}"
DESCENTS = {
    "pass": Descent("one pass", one_pass, (_PASS,)),
    "stall": Descent(
        "passes until one fails", until_stalled, ("while Comp({0}) keeps falling:", f"  {_PASS}")
    ),
    "full": Descent("full descent", full, ("until no swap improves {0}:", f"  {_PASS}")),
    "paper": Descent(
        "the paper's step", one_step, ("drop the label {0} misses least,", "and add the best one")
    ),
}


def descent_parameter(*names: str) -> OneOf:
    """The first is the default."""
    options = {name: DESCENTS[name].title for name in names}
    return OneOf(
        "descent",
        "Descent",
        "The local search. A full descent ends where no swap helps.",
        names[0],
        options=options,
    )


def descent_lines(name: str, of_set: str) -> tuple[tuple[str, str], ...]:
    lines = DESCENTS[name].lines
    return tuple(
        ("" if line.endswith(":") else "search", f"  {line.format(of_set)}") for line in lines
    )


def tell_stage(story: Story, step: Step, name: str) -> None:
    assert callable(step.detail)
    step.detail(story, step.current, name)
