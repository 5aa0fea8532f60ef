"""Variable neighbourhood decomposition search. It follows Hansen and Mladenović."""

from collections.abc import Generator, Iterator
from typing import Any

from klsf_core.algorithms.declaring.algorithm import Algorithm, Pseudocode
from klsf_core.algorithms.declaring.parameters import START
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.algorithms.vns import pseudocode
from klsf_core.algorithms.vns.loop import vns
from klsf_core.algorithms.vns.parts.acceptances import SKEWED, WITHOUT_TEMPERATURE
from klsf_core.algorithms.vns.parts.changes import VARYING, VARYING_CHANGE
from klsf_core.algorithms.vns.parts.choice import Parts
from klsf_core.algorithms.vns.parts.descents import NO_DESCENT
from klsf_core.algorithms.vns.parts.part import Values, menu
from klsf_core.algorithms.vns.parts.shakes import DROP
from klsf_core.algorithms.vns.q_max import Q_MAX_PARAMETERS
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.completion import Completer
from klsf_core.moves.step import LabelSet, Step

MOST_NODES = 500  # the most nodes that branch and bound visits for one smaller problem


def _parts(values: Values) -> Parts:
    """Return the chosen rules. Its own `attempt` takes the place of the shake and the descent."""
    return Parts(
        DROP, NO_DESCENT, WITHOUT_TEMPERATURE[values["acceptance"]], VARYING[values["change"]]
    )


def vnds(moves: BasicMoves, **values: Any) -> Iterator[Step]:
    completer = Completer(moves)

    def attempt(
        current: LabelSet, q: int, state: float | None, q_max: int | None
    ) -> Generator[Step, None, LabelSet]:
        fixed = moves.exchange(current, drops=q, adds=0)
        yield Step("shake", fixed, None, q, q_max)
        greedy = moves.fill(fixed)
        known = greedy if greedy.comp <= current.comp else current
        better, is_proved = completer.complete(fixed.labels, q, known.comp, MOST_NODES)
        candidate = moves.fill(better) if better else known
        yield Step("solve", candidate, None, q, q_max, is_proved)
        return candidate

    shake, _, acceptance, change = _parts(values).for_run(moves, values)
    strengths = change.strengths(shake)[: max(moves.k, 1)]
    return vns(moves, attempt, acceptance, change, strengths, values["start"])


def lines(values: Values) -> Pseudocode:
    attempt = (
        ("shake", "  C′ ← C without q random labels"),
        ("solve", "  C″ ← C′ and the best q labels"),
    )
    return pseudocode.loop_lines(_parts(values), values, attempt)


def narrate(narrator: Narrator, step: Step) -> None:
    current, (added, removed) = step.current, narrator.changes(step.current)
    if step.line == "shake":
        narrator.sets["C″"] = None
        text = f"With q={step.state}, it drops {narrator.names(removed)}. Any other labels stay."
        narrator.tell(f"{text} {narrator.effect(current)}", current, name="C′")
    elif step.line == "solve":
        new = narrator.names(added)
        if step.detail_as(bool):
            text = f"It fills the free places with {new}. No other choice is better."
        else:
            text = (
                f"Branch and bound stops at its limit of {MOST_NODES} nodes. "
                f"The best choice found for the free places is {new}."
            )
        narrator.tell(f"{text} {narrator.effect(current)}", current, name="C″")
    else:
        pseudocode.narrate(_parts(narrator.parameters), narrator, step)


ALGORITHM = Algorithm(
    name="vnds",
    title="VNDS (decomposition)",
    summary="Drops q labels and keeps the rest. Branch and bound then looks for the best labels "
    "for the free places, which is a smaller problem.",
    run=vnds,
    narrate=narrate,
    pseudocode=lines,
    iteration="solving one smaller problem",
    state="q",
    parameters=(
        menu(WITHOUT_TEMPERATURE.values()),
        VARYING_CHANGE,
        *SKEWED.parameters_if_chosen(),
        *Q_MAX_PARAMETERS,
        START,
    ),
    endless=True,
    shakes=True,
    q_meaning="labels freed",
)
