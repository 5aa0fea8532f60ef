"""Basic variable neighbourhood search.

After Consoli, Mladenović and Moreno-Pérez, "BVNS para el problema del bosque generador
k-etiquetado", MAEB 2015. docs/algorithms.md lists where we depart from the paper.
"""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

from klsf_core.algorithms.base.declaration import Algorithm, Pseudocode
from klsf_core.algorithms.base.descents import (
    DESCENTS,
    descent_lines,
    descent_parameter,
    tell_stage,
)
from klsf_core.algorithms.base.parameters import LabelNames
from klsf_core.algorithms.base.q_max import Q_MAX_PARAMETERS, q_limit
from klsf_core.algorithms.base.story import Story
from klsf_core.moves.moves import Moves
from klsf_core.moves.step import Step
from klsf_core.words import counted


def bvns(
    moves: Moves, strategy: str, alpha: Fraction | None, start: list[int] | None, descent: str
) -> Iterator[Step]:
    best = moves.random_set() if start is None else moves.evaluate(start)
    q, q_max = 1, q_limit(strategy, alpha, moves.k, len(best.labels))
    yield Step("start", best, 0, q, q_max, detail=start is not None)
    while True:
        shaken = moves.shake(best, q)
        yield Step("shake", shaken, None, q, q_max)
        filled = moves.fill(shaken)
        yield Step("fill", filled, None, q, q_max)
        for candidate, how in DESCENTS[descent].run(moves, filled):
            yield Step("search", candidate, None, q, q_max, how)
        if candidate.comp < best.comp:
            yield Step("move", candidate, 1, q, q_max)
            best, q = candidate, 1
            q_max = q_limit(strategy, alpha, moves.k, len(best.labels))
        elif q < q_max:
            yield Step("widen", candidate, 1, q, q_max)
            q += 1
        else:
            yield Step("wrap", candidate, 1, q, q_max)
            q = 1


def pseudocode(parameters: Mapping[str, Any]) -> Pseudocode:
    return (
        ("start", "C* ← k random labels;  q ← 1"),
        ("", "until it is time to stop:"),
        ("shake", "  C′ ← shake C* with strength q"),
        ("fill", "  C″ ← C′, filled greedily to k"),
        *descent_lines(parameters["descent"], "C″"),
        ("", "  if Comp(C″) < Comp(C*):"),
        ("move", "    C* ← C″;  q ← 1"),
        ("widen", "  else if q < q_max:  q ← q + 1"),
        ("wrap", "  else:  q ← 1"),
        ("end", "return C*"),
    )


def narrate(story: Story, step: Step) -> None:
    current, q = step.current, step.state or 1
    if step.line == "start":
        story.sets = {"C*": current, "C′": None, "C″": None}
        origin = (
            "Start from your set" if step.detail_as(bool) else "Start from labels drawn at random"
        )
        story.tell(f"{origin}: {counted(current.comp, 'component')}.", current, marked=False)
    elif step.line == "shake":
        added, removed = story.changes(current)
        addition = f", and added {story.names(added)}" if added else ""
        story.sets["C″"] = None
        story.tell(
            f"Shaking with q={q} removed {story.names(removed)}{addition}: "
            f"{story.became(current)}.",
            current,
            name="C′",
        )
    elif step.line == "fill":
        story.tell_greedy(current, "C″")
    elif step.line == "search":
        tell_stage(story, step, "C″")
    elif step.line == "move":
        text = f"{current.comp} beats {story.best.comp}, so C″ becomes C* and q goes back to 1."
        story.tell(text, current, name="C*")
    else:
        sequel = f"shake harder, with q={q + 1}"
        if step.line == "wrap":
            sequel = f"since q has reached q_max={step.state_limit}, start again at q=1"
        text = f"{current.comp} does not beat {story.best.comp}: go back to C* and {sequel}."
        story.tell(text, story.best, marked=False)


ALGORITHM = Algorithm(
    name="bvns",
    title="BVNS",
    summary="Basic variable neighbourhood search shakes its best set ever harder, until local "
    "search finds a better one.",
    run=bvns,
    narrate=narrate,
    pseudocode=pseudocode,
    iteration="one shake of strength q, then local search",
    state="q",
    shakes=True,
    parameters=(
        *Q_MAX_PARAMETERS,
        LabelNames("start", "Start from", "The first C*. Left empty, k labels at random."),
        descent_parameter("pass", "full"),
    ),
    endless=True,
)
