"""Notes the calls that a plug-in makes on `Moves`, while the player records its run."""

import inspect
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from types import FrameType
from typing import Any

from klsf_core.algorithms.plugins.moves import AnySet, Moves
from klsf_core.moves.descents import Kind, Stage
from klsf_core.moves.step import LabelSet

MOST_CALLS = 30  # that are noted in one iteration; later ones are only counted


@dataclass
class MoveCall:
    """One call on `Moves`, with the line of the plug-in that made it."""

    name: str
    line: str
    reported_q: tuple[int, int | None] | None  # only if it was reported in this iteration
    arguments: dict[str, Any] = field(default_factory=dict)
    given: list[LabelSet] = field(default_factory=list)  # the arguments that are sets
    stages: list[Stage] = field(default_factory=list)  # of a descent
    result: Any = None


def _noted(method: Callable[..., Any]) -> Callable[..., Any]:
    """Return a version of a method of `Moves` that notes each call by the plug-in."""
    signature = inspect.signature(method)

    def noting(moves: "NotingMoves", /, *arguments: Any, **named: Any) -> Any:
        line = None if moves._call else moves.shown_line(inspect.currentframe())
        if line is None:  # the call comes from another move, or from klsf itself
            return method(moves, *arguments, **named)
        reported_q = moves.reported_q if moves._has_reported else None
        moves._call = call = MoveCall(method.__name__, line, reported_q)
        try:
            result = method(moves, *arguments, **named)
        finally:
            moves._call = None
        if len(moves._calls) < MOST_CALLS:
            bound = signature.bind(moves, *arguments, **named)
            bound.apply_defaults()
            call.arguments, call.result = bound.arguments, result
            moves._calls.append(call)
        else:
            moves._left_out += 1
        return result

    return noting


class NotingMoves(Moves):
    """The same moves as `Moves`, with notes of their calls. Only a recording uses this class."""

    def start_noting(self, filename: str, lines: Collection[str]) -> None:
        """Note the calls that come from these lines of this file, even through other functions."""
        self._filename, self._lines = filename, lines
        self._call: MoveCall | None = None
        self._calls: list[MoveCall] = []
        self._left_out, self._has_reported = 0, False

    def take_calls(self) -> tuple[list[MoveCall], int]:
        """Return the calls that were noted since the last time, and how many more were made."""
        taken = self._calls, self._left_out
        self._calls, self._left_out, self._has_reported = [], 0, False
        return taken

    def shown_line(self, frame: FrameType | None) -> str | None:
        """Return the innermost line of this call stack that the player shows, if there is one."""
        while frame:
            if frame.f_code.co_filename == self._filename and str(frame.f_lineno) in self._lines:
                return str(frame.f_lineno)
            frame = frame.f_back
        return None

    def report_q(self, q: float, q_max: float | None = None) -> None:
        super().report_q(q, q_max)
        self._has_reported = True

    def _set(self, given: AnySet) -> LabelSet:
        converted = super()._set(given)
        if self._call and len(self._call.given) < 2:  # the moves inside a descent add more
            self._call.given.append(converted)
        return converted

    def _stages(self, start: LabelSet, descent: str, neighbourhoods: int) -> Iterator[Stage]:
        for stage in super()._stages(start, descent, neighbourhoods):
            if self._call and stage[1].kind not in (Kind.PROGRESS, Kind.CHECKPOINT):
                self._call.stages.append(stage)
            yield stage

    accepts = _noted(Moves.accepts)
    add_best = _noted(Moves.add_best)
    best_swap = _noted(Moves.best_swap)
    descend = _noted(Moves.descend)
    distance = _noted(Moves.distance)
    drop_cheapest = _noted(Moves.drop_cheapest)
    evaluate = _noted(Moves.evaluate)
    exchange = _noted(Moves.exchange)
    fill = _noted(Moves.fill)
    fill_from = _noted(Moves.fill_from)
    first_swap = _noted(Moves.first_swap)
    gains = _noted(Moves.gains)
    local_search = _noted(Moves.local_search)
    next_q = _noted(Moves.next_q)
    random_set = _noted(Moves.random_set)
    shake = _noted(Moves.shake)
    swap_at_random = _noted(Moves.swap_at_random)
    swaps = _noted(Moves.swaps)


NotingMoves.__name__ = "Moves"  # Python's error messages show this name to the student
