"""What the pages and the command line need to know about an algorithm."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from klsf_core.algorithms.declaring.parameters import Parameter
from klsf_core.algorithms.declaring.work import RunWork, ranking
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.errors import InputError, quoted
from klsf_core.moves.step import Step
from klsf_core.problem.instance import Instance
from klsf_core.words import listed

# Each line is a key and a text. The player highlights the lines whose key equals `Step.line`.
Pseudocode = tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Algorithm:
    """One algorithm: its search loop, its parameters, and the words that describe it."""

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
    plots_state: bool = True  # false if the state only counts iterations, so a plot says nothing
    q_meaning: str = "shake strength"  # for the titles of plots of q
    proves: bool = False  # its run is not finished until it has proved the optimum
    makes_tries: bool = True  # each iteration ends with a whole set, which may be the next best
    note_on_tries: str = ""  # what is different about its tries and its search map
    prelude: str = ""  # what it does before its first iteration
    core_only: bool = False  # it needs only the kernels that are compiled first
    is_plugin: bool = False
    digest: str = ""  # a hash of a plug-in's source code

    @property
    def short_title(self) -> str:
        """The title without its part in brackets, such as "GVNS".

        The names of new contestants start with it. Saved races and studies keep their own names.
        """
        return self.title.split(" (")[0]

    def lines(self, parameters: Mapping[str, Any] | None = None) -> Pseudocode:
        """Return the pseudocode for a run with these parameters."""
        if callable(self.pseudocode):
            return self.pseudocode(self.checked(parameters or {}))
        return self.pseudocode

    def shakes_with(self, parameters: Mapping[str, Any]) -> bool:
        """Whether a run with these parameters has a shake, so that its q is a shake strength."""
        return self.shakes and parameters.get("shake") != "none"

    def checked(self, given: Mapping[str, object]) -> dict[str, Any]:
        """Check the given values, and return a value for every parameter, with defaults added."""
        names = [each.name for each in self.parameters]
        if unknown := [name for name in given if name not in names]:
            known = f"It takes {listed(names)}." if names else "It takes no parameters."
            raise InputError(f"{self.name} has no parameter {quoted(unknown[0])}. {known}")
        return {
            each.name: each.default
            if given.get(each.name) is None
            else each.parse(given[each.name])
            for each in self.parameters
        }

    def arguments(self, checked: Mapping[str, Any], instance: Instance, k: int) -> dict[str, Any]:
        """Turn the values from `checked` into the keyword arguments of `run`."""
        return {
            each.name: each.argument(checked[each.name], instance, k) for each in self.parameters
        }
