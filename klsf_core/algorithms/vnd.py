"""Variable neighbourhood descent, which never shakes. It follows Hansen and Mladenović."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from klsf_core.algorithms.declaring.algorithm import Algorithm, Pseudocode
from klsf_core.algorithms.declaring.parameters import START
from klsf_core.algorithms.declaring.work_estimates import scanning
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.algorithms.narration.questions import what_comes_next
from klsf_core.algorithms.vns.narration import first_set, tell_start
from klsf_core.algorithms.vns.parts.changes import VARYING, VARYING_CHANGE
from klsf_core.algorithms.vns.parts.descents import (
    NEIGHBOURHOODS,
    descent_parameter,
    neighbourhood_searched,
)
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.descents import Kind, Move, search_neighbourhood
from klsf_core.moves.step import Step


class Searched(NamedTuple):
    """Says which neighbourhood a step searched, and how many searches in a row have failed."""

    move: Move
    failures: int


def vnd(
    moves: BasicMoves, descent: str, change: str, neighbourhoods: int, start: list[int] | None
) -> Iterator[Step]:
    given = None if start is None else moves.evaluate(start)
    current = moves.random_set() if given is None else moves.fill(given)
    j, j_max, failures = 1, min(neighbourhoods, moves.k), 0
    yield Step("start", current, 0, j, j_max, detail=given)
    while failures < j_max:
        move = Move(Kind[descent.upper()], j)
        for found, stage in search_neighbourhood(moves, current, move):
            if stage.kind is Kind.PROGRESS:
                yield Step("", found, None, j, j_max)
            elif stage.kind is Kind.CHECKPOINT or found is current:
                yield Step("", current, 0, j, j_max)  # lets the run stop here
        succeeded, current = found.comp < current.comp, found
        failures = 0 if succeeded else failures + 1
        yield Step(
            "success" if succeeded else "failure", current, 1, j, j_max, Searched(move, failures)
        )
        j = VARYING[change].next_q(j, j_max, succeeded)


def pseudocode(parameters: Mapping[str, Any]) -> Pseudocode:
    next_j = VARYING[parameters["change"]].on_success.format("j")
    return (
        ("start", f"C ← {first_set(parameters)};  j ← 1"),
        ("", "N₁(C): the sets one swap away"),
        ("", "Nⱼ(C): drop j labels, then refill"),
        ("", "until every Nⱼ has failed on C:"),
        ("", "  if a set in Nⱼ(C) beats C:"),
        (
            "success",
            f"    C ← the {parameters['descent']} one;  {next_j}",
        ),
        ("failure", "  else:  next j"),
        ("end", "return C"),
    )


def narrate(narrator: Narrator, step: Step) -> None:
    if step.line == "start":
        tell_start(narrator, step, ["C"])
        return
    (move, failures), j_max = step.detail_as(Searched), step.state_limit or 1
    change, succeeded = VARYING[narrator.parameters["change"]], not failures
    following = change.next_q(move.size, j_max, succeeded)
    reason = change.reason("j", move.size, following, succeeded)
    narrator.home = step.current
    narrator.tell(
        neighbourhood_searched(narrator, step, move), step.current, name="C", tried=step.current
    )
    if failures < j_max and step.current.comp > narrator.moves.floor:
        narrator.step = step._replace(state=following, iterations=None)
        question = what_comes_next("j", move.size, j_max, following, reason)
        narrator.tell(reason, step.current, questions=[question])


ALGORITHM = Algorithm(
    name="vnd",
    title="VND (descent)",
    summary="Variable neighbourhood descent never shakes. When one neighbourhood has no better "
    "set, it tries the next one, which changes more labels.",
    run=vnd,
    narrate=narrate,
    work=scanning,
    pseudocode=pseudocode,
    iteration="one search of a neighbourhood",
    state="j",
    parameters=(
        descent_parameter("first", "best"),
        VARYING_CHANGE,
        replace(NEIGHBOURHOODS, default=3),
        START,
    ),
)
