"""What pages and the CLI need to know about an algorithm."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from klsf_core.algorithms.declaring.parameters import Parameter
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.errors import InputError, quoted
from klsf_core.moves.step import Step
from klsf_core.problem.instance import Instance
from klsf_core.words import listed

Pseudocode = tuple[tuple[str, str], ...]  # (the `Step.line` that lights it, text)


@dataclass(frozen=True)
class Algorithm:
    name: str
    title: str
    summary: str
    run: Callable[..., Iterator[Step]]
    narrate: Callable[[Narrator, Step], None]  # puts a step into words, for the player
    pseudocode: Pseudocode | Callable[[Mapping[str, Any]], Pseudocode]  # given its parameters
    iteration: str  # what one iteration is
    state: str  # what `Step.state` holds
    parameters: tuple[Parameter, ...] = ()
    group: str = "Paper"  # the heading that menus put it under
    endless: bool = False  # only a stop rule ends it
    effort: int = 1  # how many of its iterations a default budget gives for one of BVNS
    strides: bool = False  # its loop is compiled, and makes `Moves.stride` iterations a step
    shakes: bool = False  # its state is q, the strength of a shake
    q_meaning: str = "shake strength"  # for the titles of plots of q
    proves: bool = False  # a run of it is unfinished until it has a proof
    prelude: str = ""  # what it is doing before its first iteration
    core_only: bool = False  # it needs only the kernels that are compiled first
    is_plugin: bool = False
    digest: str = ""  # of a plug-in's source

    @property
    def short_title(self) -> str:
        return self.title.split(" (")[0]

    def lines(self, parameters: Mapping[str, Any] | None = None) -> Pseudocode:
        if callable(self.pseudocode):
            return self.pseudocode(self.checked(parameters or {}))
        return self.pseudocode

    def shakes_with(self, parameters: Mapping[str, Any]) -> bool:
        """Whether a run with these parameters has a shake, so that its q is a shake strength."""
        return self.shakes and parameters.get("shake") != "none"

    def checked(self, given: Mapping[str, object]) -> dict[str, Any]:
        names = [each.name for each in self.parameters]
        if unknown := [name for name in given if name not in names]:
            known = f"It takes {listed(names)}." if names else "It takes none."
            raise InputError(f"{self.name} has no parameter {quoted(unknown[0])}. {known}")
        return {
            each.name: each.default
            if given.get(each.name) is None
            else each.parse(given[each.name])
            for each in self.parameters
        }

    def arguments(self, checked: Mapping[str, Any], instance: Instance, k: int) -> dict[str, Any]:
        return {
            each.name: each.argument(checked[each.name], instance, k) for each in self.parameters
        }
