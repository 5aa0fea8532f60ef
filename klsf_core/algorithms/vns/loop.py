"""The loop that the VNS family shares.

Its four parts can be chosen: the shake, the descent, the acceptance rule and the change rule.
"""

from collections.abc import Callable, Generator, Iterator
from fractions import Fraction
from functools import partial

from klsf_core.algorithms.vns.narration import Decision
from klsf_core.algorithms.vns.q_max import q_limit
from klsf_core.moves import descents, rules
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.failures import FailureMaker
from klsf_core.moves.rules import Outcome
from klsf_core.moves.step import LabelSet, Step

# One try at a better set. It takes the current set, q and q_max. It yields its steps, and
# returns the set that it ends at.
Attempt = Callable[[LabelSet, int, int], Generator[Step, None, LabelSet]]


def vns(
    moves: BasicMoves,
    attempt: Attempt,
    q_max: int,
    start: list[int] | None,
    acceptance: str,
    weight: Fraction,
    change: str,
    shortcut: FailureMaker | None = None,
) -> Iterator[Step]:
    """Repeat `attempt`. After each try, decide whether to move, and choose the next q.

    A `shortcut` makes the tries that fail more quickly. It does not change the run.
    """
    given = None if start is None else moves.evaluate(start)
    current, q = moves.random_set() if given is None else moves.fill(given), 1
    yield Step("start", current, 0, q, q_max, detail=given)
    while True:
        if shortcut and (failures := shortcut.make(current, q)):
            yield Step("", current, len(failures.qs), q, q_max, failures)
            q = rules.next_q(change, int(failures.qs[-1]), q_max, succeeded=False)
        candidate = yield from attempt(current, q, q_max)
        outcome = rules.outcome(acceptance, current, candidate, weight)
        decision = Decision(outcome, acceptance, change, weight)
        yield Step(outcome.name.lower(), candidate, 1, q, q_max, decision)
        if outcome is not Outcome.FAILURE:
            current = candidate
        q = rules.next_q(change, q, q_max, outcome is Outcome.SUCCESS)


def shake_and_descend(
    moves: BasicMoves,
    shake: str,
    descent: str,
    neighbourhoods: int,
    strategy: str,
    alpha: Fraction | None,
    start: list[int] | None,
    acceptance: str,
    weight: Fraction,
    change: str,
) -> Iterator[Step]:
    """Run VNS in which each try is the chosen shake, followed by the chosen descent."""
    descend = descents.DESCENTS[descent]
    if descend is descents.VND:
        descend = partial(descents.vnd, neighbourhoods=neighbourhoods)

    def attempt(current: LabelSet, q: int, q_max: int) -> Generator[Step, None, LabelSet]:
        candidate = current
        if shake != "none":
            candidate = (
                moves.shake(current, q) if shake == "drop" else moves.swap_at_random(current, q)
            )
            yield Step("shake", candidate, None, q, q_max)
        if shake == "drop":
            candidate = moves.fill(candidate)
            yield Step("fill", candidate, None, q, q_max)
        for stage, move in descend(moves, candidate):
            if move.kind is descents.Kind.PROGRESS:
                yield Step("", stage, None, q, q_max)
            elif move.kind is descents.Kind.CHECKPOINT:
                yield Step("", current, 0, q, q_max)
            else:
                candidate = stage
                yield Step("search", candidate, None, q, q_max, move)
        return candidate

    q_max = q_limit(strategy, alpha, moves.k, moves.k)
    shortcut = None
    if shake == "swap":
        # No set is more swaps away than this.
        q_max = max(min(q_max, moves.k, moves.label_count - moves.k), 1)
        if descent == "none":
            shortcut = FailureMaker(moves, q_max, rules.failing_margin(acceptance, weight, q_max))
    return vns(moves, attempt, q_max, start, acceptance, weight, change, shortcut)
