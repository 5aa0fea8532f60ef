"""Basic variable neighbourhood search.

After Consoli, Mladenović and Moreno-Pérez, "BVNS para el problema del bosque generador
k-etiquetado", MAEB 2015. docs/algorithms.md lists where we differ from the paper.
"""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

from klsf_core.algorithms.declaring.algorithm import Algorithm, Pseudocode
from klsf_core.algorithms.declaring.parameters import START
from klsf_core.algorithms.declaring.work_estimates import scanning
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.algorithms.vns.narration import (
    Decision,
    first_set,
    tell_attempt,
    tell_decision,
    tell_start,
)
from klsf_core.algorithms.vns.parts.acceptances import BETTER
from klsf_core.algorithms.vns.parts.changes import SEQUENTIAL
from klsf_core.algorithms.vns.parts.descents import DESCENTS, descent_parameter
from klsf_core.algorithms.vns.parts.shakes import DROP
from klsf_core.algorithms.vns.q_max import Q_MAX_PARAMETERS, q_limit
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import Step


def bvns(
    moves: BasicMoves, strategy: str, alpha: Fraction | None, start: list[int] | None, descent: str
) -> Iterator[Step]:
    best = moves.random_set() if start is None else moves.evaluate(start)
    q, q_max = 1, q_limit(strategy, alpha, moves.k, len(best.labels))
    yield Step("start", best, 0, q, q_max, detail=None if start is None else best)
    while True:
        shaken = moves.shake(best, q)
        yield Step("shake", shaken, None, q, q_max, q)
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
        ("start", f"C* ← {first_set(parameters, 'your set')};  q ← 1"),
        ("", "until it is time to stop:"),
        ("shake", "  C′ ← shake C* with strength q"),
        ("fill", "  C″ ← C′, filled greedily"),
        *DESCENTS[parameters["descent"]].lines("C″"),
        ("", "  if Comp(C″) < Comp(C*):"),
        ("move", "    C* ← C″;  q ← 1"),
        ("widen", "  else if q < q_max:  q ← q + 1"),
        ("wrap", "  else:  q ← 1"),
        ("end", "return C*"),
    )


def narrate(narrator: Narrator, step: Step) -> None:
    if step.line == "start":
        narrator.sets = {"C′": None, "C″": None}
        tell_start(narrator, step, ["C*"])
    elif step.iterations is None:
        tell_attempt(narrator, step, DROP, DESCENTS[narrator.parameters["descent"]])
    else:
        q, moved = int(step.state or 1), step.line == "move"
        following = q + 1 if step.line == "widen" else 1
        tell_decision(
            narrator, step, Decision(moved, moved, BETTER, SEQUENTIAL, q, following), "C*"
        )


ALGORITHM = Algorithm(
    name="bvns",
    title="BVNS",
    summary="Basic variable neighbourhood search shakes its best set and then does local search. "
    "While it finds nothing better, it shakes harder.",
    run=bvns,
    narrate=narrate,
    work=scanning,
    pseudocode=pseudocode,
    iteration="one shake of strength q, then local search",
    state="q",
    shakes=True,
    parameters=(
        *Q_MAX_PARAMETERS,
        START,
        descent_parameter("pass", "full"),
    ),
    endless=True,
    core_only=True,
)
