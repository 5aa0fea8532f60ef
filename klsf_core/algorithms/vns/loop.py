"""The loop that the VNS family shares with simulated annealing and other methods.

Its four parts can be chosen: the shake, the descent, the acceptance rule and the change rule.
"""

from collections.abc import Callable, Generator, Iterator
from typing import Any

from klsf_core.algorithms.vns.narration import Decision
from klsf_core.algorithms.vns.parts.acceptances import Acceptance
from klsf_core.algorithms.vns.parts.changes import Change
from klsf_core.algorithms.vns.parts.choice import Parts
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.descents import Kind
from klsf_core.moves.failures import FailureMaker
from klsf_core.moves.step import LabelSet, Step

# One try at a better set. It takes the current set, q, and the state and the limit that its steps
# show. It yields those steps, and returns the set that it ends at.
Attempt = Callable[[LabelSet, int, float | None, int | None], Generator[Step, None, LabelSet]]


def vns(
    moves: BasicMoves,
    attempt: Attempt,
    acceptance: Acceptance,
    change: Change,
    strengths: range,
    start: list[int] | None,
    shortcut: FailureMaker | None = None,
    shows_temperature: bool = False,
) -> Iterator[Step]:
    """Repeat `attempt`. After each try, decide whether to move, and choose the next q.

    A `shortcut` makes many of the tries more quickly. It does not change the run.
    """
    q, q_max = strengths[0], strengths[-1]
    limit = q_max if change.varies_q and not shows_temperature else None
    given = None if start is None else moves.evaluate(start)
    current = moves.random_set() if given is None else moves.fill(given)
    yield Step(
        "start", current, 0, acceptance.temperature if shows_temperature else q, limit, given
    )
    lowest = current.comp
    while True:
        if shortcut and (failures := shortcut.make(current, q, lowest)):
            state = acceptance.temperature if shows_temperature else q
            yield Step("", current, len(failures.qs), state, limit, failures)
            acceptance.count(len(failures.qs))
            current, q = failures.current, change.next_q(failures.qs.item(-1), q_max, False)
        state = acceptance.temperature if shows_temperature else q
        candidate = yield from attempt(current, q, state, limit)
        accepted = acceptance.accepts(current, candidate)
        # A move to an equal set is no success. Otherwise ties could keep q at 1 for ever.
        succeeded = accepted and candidate.comp != current.comp
        following = change.next_q(q, q_max, succeeded)
        line = "success" if succeeded else "drift" if accepted else "failure"
        decision = Decision(accepted, succeeded, acceptance, change, q, following)
        yield Step(line, candidate, 1, state, limit, decision)
        acceptance.count(1)
        if candidate.comp < lowest:
            lowest = candidate.comp
        current, q = candidate if accepted else current, following


def shake_and_descend(parts: Parts, moves: BasicMoves, /, **values: Any) -> Iterator[Step]:
    """Run the loop with these parts. Each try is the shake, followed by the descent."""
    shake, descent, acceptance, change = parts = parts.for_run(moves, values)
    shakes, refills, descends = shake.changes_set, shake.is_refilled, descent.changes_set
    is_written = bool(parts.written)

    def attempt(
        current: LabelSet, q: int, state: float | None, limit: int | None
    ) -> Generator[Step, None, LabelSet]:
        candidate, evaluations = current, moves.evaluations
        if shakes:
            candidate = shake.shake(current, q)
            yield Step("shake", candidate, None, state, limit, q)
        if refills:
            candidate = moves.fill(candidate)
            yield Step("fill", candidate, None, state, limit)
        for stage, move in descent.descend(candidate) if descends else ():
            if move.kind is Kind.PROGRESS:
                yield Step("", stage, None, state, limit)
            elif move.kind is Kind.CHECKPOINT:
                yield Step("", current, 0, state, limit)
            else:
                candidate = stage
                yield Step("search", candidate, None, state, limit, move)
        if is_written and moves.evaluations == evaluations:
            moves.evaluations += 1  # as for a plug-in, so that a limit on evaluations is reached
        return candidate

    strengths = change.strengths(shake)
    shortcut = _shortcut(moves, parts, strengths)
    start, shows_temperature = values["start"], parts.shows_temperature
    if shakes and shows_temperature:
        moves.fixed_q = strengths[0]
    return vns(moves, attempt, acceptance, change, strengths, start, shortcut, shows_temperature)


def _shortcut(moves: BasicMoves, parts: Parts, strengths: range) -> FailureMaker | None:
    """Return the fast path, if all four parts have made the promise that it needs."""
    if not (parts.only_swaps and parts.change.cycles_on_failure):
        return None
    failing = parts.acceptance.failing_margins(strengths[-1])
    # The kernel can also move to a new set, but only if that does not decide the next q.
    passing = None if parts.change.varies_q else parts.acceptance.passing_margins()
    return FailureMaker(moves, strengths, failing, passing) if failing else None
