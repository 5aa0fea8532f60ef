"""Random restarts with local search: what BVNS would be if it forgot its best set each time."""

from collections.abc import Iterator, Mapping
from itertools import count
from typing import Any

from klsf_core.algorithms.declaring.algorithm import Algorithm, Pseudocode
from klsf_core.algorithms.declaring.work_estimates import scanning
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.algorithms.vns.parts.descents import DESCENTS, descent_parameter, tell_stage
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import Step
from klsf_core.words import counted


def multistart(moves: BasicMoves, descent: str) -> Iterator[Step]:
    for restart in count(1):
        current = drawn = moves.random_set()
        yield Step("draw", drawn, None, restart)
        for current, how in DESCENTS[descent].run(moves, drawn):
            yield Step("search", current, None, restart, detail=how)
        yield Step("keep", current, state=restart)


def pseudocode(parameters: Mapping[str, Any]) -> Pseudocode:
    return (
        ("", "until it is time to stop:"),
        ("draw", "  C ← k random labels"),
        *DESCENTS[parameters["descent"]].lines("C"),
        ("compare", "  if Comp(C) < Comp(C*):"),
        ("keep", "    C* ← C"),
        ("end", "return C*"),
    )


def narrate(narrator: Narrator, step: Step) -> None:
    current = step.current
    if step.line == "draw":
        narrator.sets = {"C*": narrator.sets.get("C*"), "C": current}
        components = counted(current.comp, "component")
        text = f"Restart {step.state} draws all its labels at random. This set has {components}."
        narrator.tell(text, current, marked=False)
    elif step.line == "search":
        tell_stage(narrator, step, "C")
    else:
        narrator.light("keep" if narrator.improves else "compare")
        text = f"This restart ends with Comp {current.comp}."
        narrator.tell(f"{text} {narrator.compare_with_best()}", current)


ALGORITHM = Algorithm(
    name="multistart",
    title="Multistart",
    summary="Draws a random set, improves it with the local search of BVNS, and starts again. "
    "No restart uses what an earlier one found.",
    run=multistart,
    narrate=narrate,
    work=scanning,
    pseudocode=pseudocode,
    iteration="one restart",
    state="restart",
    plots_state=False,
    parameters=(descent_parameter("pass", "full"),),
    endless=True,
    core_only=True,
)
