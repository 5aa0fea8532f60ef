"""Variable neighbourhood decomposition search. It follows Hansen and Mladenović."""

from collections.abc import Generator, Iterator
from fractions import Fraction

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.declaring.parameters import START
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.algorithms.vns import family
from klsf_core.algorithms.vns.loop import vns
from klsf_core.algorithms.vns.q_max import Q_MAX_PARAMETERS, q_limit
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.completion import Completer
from klsf_core.moves.step import LabelSet, Step

MOST_NODES = 500  # the most nodes that branch and bound visits for one smaller problem


def vnds(
    moves: BasicMoves,
    acceptance: str,
    change: str,
    weight: Fraction,
    strategy: str,
    alpha: Fraction | None,
    start: list[int] | None,
) -> Iterator[Step]:
    completer = Completer(moves)

    def attempt(current: LabelSet, q: int, q_max: int) -> Generator[Step, None, LabelSet]:
        fixed = moves.exchange(current, drops=q, adds=0)
        yield Step("shake", fixed, None, q, q_max)
        greedy = moves.fill(fixed)
        known = greedy if greedy.comp <= current.comp else current
        better, is_proved = completer.complete(fixed.labels, q, known.comp, MOST_NODES)
        candidate = moves.fill(better) if better else known
        yield Step("solve", candidate, None, q, q_max, is_proved)
        return candidate

    q_max = max(min(q_limit(strategy, alpha, moves.k, moves.k), moves.k), 1)
    return vns(moves, attempt, q_max, start, acceptance, weight, change)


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
        family.narrate(narrator, step)


ALGORITHM = Algorithm(
    name="vnds",
    title="VNDS (decomposition)",
    summary="Drops q labels and keeps the rest. Branch and bound then looks for the best labels "
    "for the free places, which is a smaller problem.",
    run=vnds,
    narrate=narrate,
    pseudocode=lambda given: family.loop_lines(
        given,
        (
            ("shake", "  C′ ← C without q random labels"),
            ("solve", "  C″ ← C′ and the best q labels"),
        ),
    ),
    iteration="solving one smaller problem",
    state="q",
    parameters=(family.ACCEPTANCE, family.CHANGE, family.SKEW, *Q_MAX_PARAMETERS, START),
    endless=True,
    shakes=True,
    q_meaning="labels freed",
)
