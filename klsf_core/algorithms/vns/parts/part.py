"""What every part of the shared loop has."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, ClassVar, NamedTuple, Self, TypeVar

from klsf_core.algorithms.declaring.parameters import OneOf, Parameter
from klsf_core.algorithms.plugins.source import PluginCode
from klsf_core.moves.basic import BasicMoves

Values = Mapping[str, Any]  # of parameters, by their names


class Python(NamedTuple):
    """The lines that do a part's work in a plug-in. vns/as_python.py puts them together."""

    in_loop: tuple[str, ...] = ()
    before_loop: tuple[str, ...] = ()
    imports: tuple[str, ...] = ()


class PartSource(NamedTuple):
    """Where a user's part comes from."""

    filename: str
    digest: str
    code: PluginCode | None  # None if no plug-in file was loaded, as in a notebook


class Part:
    """One choice for one of the four places in the loop.

    A run works with its own copy from `for_run`, so a part can keep a state such as a temperature.
    """

    kind: ClassVar[str]  # the name of the parameter that chooses a part of this kind
    noun: ClassVar[str]
    menu_title: ClassVar[str]
    purpose: ClassVar[str]  # a sentence on what this kind of part is for

    name: str
    title: str  # saved contestant names contain it
    help: str
    parameters: tuple[Parameter, ...] = ()
    source: PartSource | None = None  # only a user's part has one

    # Only a run's copy has these two.
    moves: BasicMoves
    values: Values

    def for_run(self, moves: BasicMoves, values: Values) -> Self:
        """Return a copy for one run. It takes its own parameters from `values`."""
        copy = object.__new__(type(self))  # quicker than `copy.copy`
        vars(copy).update(vars(self), moves=moves, values=self.own(values))
        copy.begin()
        return copy

    def begin(self) -> None:
        """Prepare for a run."""

    def own(self, values: Values) -> dict[str, Any]:
        """Return the values of this part's own parameters."""
        return {each.name: values[each.name] for each in self.parameters}

    def parameters_if_chosen(self) -> tuple[Parameter, ...]:
        """Return its parameters, marked as having an effect only while this part is chosen."""
        return tuple(replace(each, needs=(self.kind, self.name)) for each in self.parameters)


AnyPart = TypeVar("AnyPart", bound=Part)


def by_name(*parts: AnyPart) -> dict[str, AnyPart]:
    return {each.name: each for each in parts}


def menu(parts: Iterable[Part], default: str | None = None) -> OneOf:
    """Return the parameter that chooses one of these parts. The usual default is the first."""
    first, *_ = offered = list(parts)
    explanation = " ".join([first.purpose, *(each.help for each in offered if not each.source)])
    options = {each.name: each.title for each in offered}
    return OneOf(first.kind, first.menu_title, explanation, default or first.name, options=options)
