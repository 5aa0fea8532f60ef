"""The greedy randomised adaptive search procedure."""

from collections.abc import Iterator, Mapping
from itertools import count
from typing import Any

from klsf_core.algorithms.declaring.algorithm import Algorithm, Pseudocode
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.algorithms.vns.descents import (
    descent_lines,
    descent_parameter,
    tell_stage,
)
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.descents import DESCENTS
from klsf_core.moves.step import Step


def grasp(moves: BasicMoves, descent: str) -> Iterator[Step]:
    for restart in count(1):
        current = moves.exchange(moves.empty, drops=0, adds=1)
        yield Step("first", current, None, restart)
        current = filled = moves.fill(current)
        yield Step("fill", current, None, restart)
        for current, how in DESCENTS[descent](moves, filled):
            yield Step("search", current, None, restart, detail=how)
        yield Step("keep", current, state=restart)


def pseudocode(parameters: Mapping[str, Any]) -> Pseudocode:
    return (
        ("", "until it is time to stop:"),
        ("first", "  C ← one random label"),
        ("fill", "  fill C greedily, with random ties"),
        *descent_lines(parameters["descent"], "C"),
        ("keep", "  if Comp(C) < Comp(C*):  C* ← C"),
        ("end", "return C*"),
    )


def narrate(narrator: Narrator, step: Step) -> None:
    current = step.current
    if step.line == "first":
        narrator.sets = {"C*": narrator.sets.get("C*"), "C": current}
        narrator.shown = narrator.moves.empty
        text = (
            f"Restart {step.state} begins with {narrator.names(current.labels)}, drawn at random."
        )
        narrator.tell(text, current)
    elif step.line == "fill":
        narrator.tell_greedy(current, "C")
    elif step.line == "search":
        tell_stage(narrator, step, "C")
    else:
        text = f"This restart ends with Comp {current.comp}."
        narrator.tell(f"{text} {narrator.compare_with_best()}", current)


ALGORITHM = Algorithm(
    name="grasp",
    title="GRASP",
    summary="Runs greedy many times, each time from a random first label. Local search then "
    "improves each result.",
    run=grasp,
    narrate=narrate,
    pseudocode=pseudocode,
    iteration="one restart",
    state="restart",
    plots_state=False,
    parameters=(descent_parameter("stall", "pass", "full", "paper"),),
    endless=True,
)
