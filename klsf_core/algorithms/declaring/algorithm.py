"""What the pages and the command line need to know about an algorithm."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, ClassVar

from klsf_core.algorithms.declaring.parameters import Parameter
from klsf_core.algorithms.declaring.work_estimates import RunWork, ranking
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.algorithms.plugins.source import PluginCode
from klsf_core.errors import InputError, quoted
from klsf_core.moves.step import Step
from klsf_core.problem.instance import Instance
from klsf_core.words import listed

# Each line is a key and a text. The player highlights the lines whose key equals `Step.line`.
Pseudocode = tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Algorithm:
    """One algorithm: its search loop, its parameters, and the words that describe it."""

    verb: ClassVar[str] = "yield"  # how a user's function gives its answer, for messages

    name: str
    title: str
    summary: str
    run: Callable[..., Iterator[Step]]
    narrate: Callable[[Narrator, Step], None]  # puts a step into words, for the player
    pseudocode: Pseudocode | Callable[[Mapping[str, Any]], Pseudocode]  # may depend on parameters
    iteration: str  # what one iteration is
    state: str  # what `Step.state` holds
    parameters: tuple[Parameter, ...] = ()
    endless: bool = False  # it runs until a stop rule ends it
    effort: int = 1  # a default budget gives it this many iterations per iteration of BVNS
    work: RunWork = ranking  # an estimate, from which a race chooses its automatic budget
    strides: bool = False  # its loop is compiled, and makes `Moves.stride` iterations per step
    batches_failures: bool = False  # one step may stand for many tries; see moves/failures.py
    shakes: bool = False  # its state is q, the strength of a shake
    has_temperature: bool = False  # its state is a temperature
    plots_state: bool = True  # false if the state only counts iterations, so a plot says nothing
    q_meaning: str = "shake strength"  # for the titles of plots of q
    proves: bool = False  # its run is not finished until it has proved the optimum
    makes_tries: bool = True  # each iteration ends with a whole set, which may be the next best
    note_on_tries: str = ""  # what is different about its tries and its search map
    prelude: str = ""  # what it does before its first iteration
    core_only: bool = False  # it needs only the kernels that are compiled first
    is_named: bool = False  # its title is a name that a user gave it
    # The rest is for an algorithm that runs a user's code.
    functions: tuple[str, ...] = ()  # the names of the functions that the user marked
    digest: str = ""  # a hash of their source code
    filenames: tuple[str, ...] = ()  # of the files that hold them
    codes: tuple[PluginCode, ...] = ()  # what a worker must load; empty if no file was loaded

    @property
    def is_plugin(self) -> bool:
        """Whether it runs a user's code: a whole plug-in, or a part of the shared loop."""
        return bool(self.functions)

    @property
    def has_q_max(self) -> bool:
        """Whether it shakes with a strength that grows up to q_max."""
        return self.shakes and any(each.name == "alpha" for each in self.parameters)

    @property
    def part_name(self) -> str:
        """The `plugin_name` of the user's parts that it runs. It is empty if it runs none."""
        return self.plugin_name() if self.is_plugin and self.menus else ""

    def plugin_name(self, functions: Iterable[str] = ()) -> str:
        """Return the words that follow "The plug-in" in a message about these functions, or all."""
        return " or ".join(functions or self.functions)

    def choosing(self, given: Mapping[str, object]) -> "Algorithm":
        """Return the declaration for a run with these parameters.

        It is another one only if the parameters choose parts; see vns/family.py.
        """
        return self

    @property
    def menus(self) -> tuple[Parameter, ...]:
        """Its first parameters, if they decide which other parameters it has."""
        return ()

    @property
    def possible_parameters(self) -> tuple[Parameter, ...]:
        """Its parameters, and those of the users' parts that can be chosen."""
        return self.parameters

    @property
    def short_title(self) -> str:
        """The title without its part in brackets, such as "GVNS".

        The names of new contestants start with it. Saved races and studies keep their own names.
        """
        return self.title if self.is_named else self.title.split(" (")[0]

    def lines(self, parameters: Mapping[str, Any] | None = None) -> Pseudocode:
        """Return the pseudocode for a run with these parameters."""
        pseudocode = self.choosing(parameters or {}).pseudocode
        return pseudocode(self.checked(parameters or {})) if callable(pseudocode) else pseudocode

    def checked(self, given: Mapping[str, object]) -> dict[str, Any]:
        """Check the given values, and return a value for every parameter, with defaults added."""
        parameters = self.choosing(given).parameters
        names = [each.name for each in parameters]
        if unknown := [name for name in given if name not in names]:
            taken = "With these parts it takes" if self.menus else "It takes"
            known = f"{taken} {listed(names, 12)}." if names else "It takes no parameters."
            raise InputError(f"{self.name} has no parameter {quoted(unknown[0])}. {known}")
        return {each.name: each.value_in(given) for each in parameters}

    def fitting(self, values: Mapping[str, object]) -> dict[str, Any]:
        """Return those of the values that it accepts. Any that choose a part must come first."""
        valid: dict[str, Any] = {}
        for name, value in values.items():
            with suppress(InputError):
                valid[name] = self.checked(valid | {name: value})[name]
        return valid

    def arguments(self, checked: Mapping[str, Any], instance: Instance, k: int) -> dict[str, Any]:
        """Turn the values from `checked` into the keyword arguments of `run`."""
        return {
            each.name: each.argument(checked[each.name], instance, k)
            for each in self.choosing(checked).parameters
        }
