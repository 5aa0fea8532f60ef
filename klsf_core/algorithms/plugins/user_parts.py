"""Turns a user's function into a part of the shared loop, and checks all that it returns."""

import inspect
from collections.abc import Callable, Iterator
from numbers import Integral
from pathlib import Path
from typing import Any, ClassVar

import numpy as np

from klsf_core.algorithms.declaring.algorithm import Pseudocode
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.algorithms.plugins.faults import describe_fault
from klsf_core.algorithms.plugins.moves import Moves
from klsf_core.algorithms.plugins.signature import parameters_of
from klsf_core.algorithms.plugins.source import digest_for, loading_code
from klsf_core.algorithms.vns.parts.acceptances import Acceptance, compared, move_or_stay, tie_lines
from klsf_core.algorithms.vns.parts.changes import Change, ChangeWords
from klsf_core.algorithms.vns.parts.descents import Descent
from klsf_core.algorithms.vns.parts.part import Part, PartSource, Python, Values
from klsf_core.algorithms.vns.parts.shakes import Shake
from klsf_core.errors import AlgorithmError, quoted
from klsf_core.moves.descents import Kind, Move, Stage
from klsf_core.moves.step import LabelSet, Step

_WHOLE = Move(Kind.WHOLE)


class UserPart(Part):
    """A part that calls a user's function. It promises nothing, so it takes the plain loop."""

    arguments: ClassVar[tuple[str, ...]]  # what the function gets after `moves`
    moves: Moves
    source: PartSource

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function, self.name = function, function.__name__
        self.title = f"{self.name} (plug-in)"
        self.help = (inspect.getdoc(function) or f"Your own {self.noun}.").splitlines()[0]
        self.own_parameters = tuple(parameters_of(function, 1 + len(self.arguments)))
        self.parameters = (*self.parameters, *self.own_parameters)
        own = inspect.unwrap(function).__code__
        self._line = own.co_firstlineno
        self.source = PartSource(own.co_filename, digest_for(own.co_filename), loading_code.get())

    def begin(self) -> None:
        self._named = {each.name: self.values[each.name] for each in self.own_parameters}
        self._k = self.moves.k  # the function can change that attribute

    def call(self, check: Callable[[Any], Any], *arguments: object) -> Any:
        """Call the function, and return its answer as `check` gives it."""
        try:
            return check(self.function(self.moves, *arguments, **self._named))
        except (Exception, SystemExit) as error:
            cause = describe_fault(error, self.source.filename, self.source.code, self._line)
            raise AlgorithmError(f"The {self.noun} {self.name} failed: {cause}") from error

    def checked_set(self, answer: Any) -> LabelSet:
        if not isinstance(answer, LabelSet | list | tuple | set | frozenset | range | np.ndarray):
            raise ValueError(f"it must return a label set, not {quoted(answer)}")
        found = self.moves.as_set(answer)
        if len(found.labels) > self._k:
            raise ValueError(f"its set of {len(found.labels)} labels is infeasible: k is {self._k}")
        return found

    def called_in_python(self, values: Values, *arguments: str) -> tuple[str, tuple[str, ...]]:
        """Return the code of a call, and the lines that import the function."""
        alias, module = f"my_{self.kind}", Path(self.source.filename).stem
        named = (f"{each.name}={values[each.name]!r}" for each in self.own_parameters)
        call = f"{alias}({', '.join(['moves', *arguments, *named])})"
        if module.isidentifier():
            return call, (f"from {module} import {self.name} as {alias}",)
        return call, (
            "import importlib",
            f"{alias} = importlib.import_module({module!r}).{self.name}",
        )


class UserShake(UserPart, Shake):
    arguments = ("current", "q")

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        self.lines = (("shake", f"  C′ ← {self.name}(C, q)"), ("", "  C″ ← C′"))

    def shake(self, current: LabelSet, q: int) -> LabelSet:
        shaken: LabelSet = self.call(self.checked_set, current, q)
        return shaken

    def python(self, values: Values) -> Python:
        call, imports = self.called_in_python(values, "current", "q")
        return Python((f"new = moves.as_set({call})",), imports=imports)

    def _opening(self, q: int) -> str:
        return f"With q={q}, your shake {self.name}"


class UserDescent(UserPart, Descent):
    arguments = ("current",)
    changes_set = True

    def descend(self, current: LabelSet) -> Iterator[Stage]:
        yield self.call(self.checked_set, current), _WHOLE

    def lines(self, of_set: str) -> Pseudocode:
        return (("search", f"  {of_set} ← {self.name}({of_set})"),)

    def python(self, values: Values) -> Python:
        call, imports = self.called_in_python(values, "new")
        return Python((f"new = moves.as_set({call})",), imports=imports)

    def tell(self, narrator: Narrator, step: Step) -> None:
        text = narrator.changed(f"Your descent {self.name}", step.current)
        narrator.tell(f"{text} {narrator.effect(step.current)}", step.current, name="C″")


class UserAcceptance(UserPart, Acceptance):
    arguments = ("current", "candidate")

    def accepts(self, current: LabelSet, new: LabelSet) -> bool:
        return bool(self.call(_checked_truth, current, new))

    def lines(self, change: ChangeWords) -> Pseudocode:
        return (
            ("", "  if Comp(C″) < Comp(C*):  C* ← C″"),
            ("", f"  if {self.name}(C, C″):"),
            *move_or_stay(change, *tie_lines(change)),
        )

    def python(self, values: Values) -> Python:
        call, imports = self.called_in_python(values, "current", "new")
        return Python((f"accepted = {call}",), imports=imports)

    def explain(
        self, current: LabelSet, new: LabelSet, accepted: bool, name: str
    ) -> tuple[str, str]:
        facts = compared(current, new, name)
        if accepted:
            return facts, f"{facts} Your rule {self.name} accepts it, so it replaces {name}."
        return facts, f"{facts} Your rule {self.name} rejects it, so {name} stays."


def _checked_truth(answer: object) -> object:
    if not isinstance(answer, bool | np.bool_):
        raise ValueError(f"it must return True or False, not {quoted(answer)}")
    return answer


class UserChange(UserPart, Change):
    arguments = ("q", "q_max", "succeeded")

    def next_q(self, q: int, q_max: int, succeeded: bool) -> int:
        def checked(answer: Any) -> object:
            is_whole = isinstance(answer, Integral) and not isinstance(answer, bool)
            if not (is_whole and 1 <= answer <= q_max):
                raise ValueError(
                    f"it must return a whole number from 1 to q_max = {q_max}, not {quoted(answer)}"
                )
            return answer

        return int(self.call(checked, q, q_max, succeeded))

    def words(self, shake: Shake, values: Values) -> ChangeWords:
        return ChangeWords("q ← 1", after_try=f"q ← {self.name}(q, q_max, success)")

    def python(self, shake: Shake, values: Values) -> Python:
        call, imports = self.called_in_python(values, "q", "q_max", "succeeded")
        return super().python(shake, values)._replace(in_loop=(f"q = {call}",), imports=imports)

    def reason(self, name: str, value: int, following: int, succeeded: bool) -> str:
        outcome = "a success" if succeeded else "no success"
        return f"This try was {outcome}, and your rule {self.name} chooses {name}={following}."
