"""Everything that decides a run, apart from the instance and k."""

from dataclasses import dataclass, field
from typing import Any

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.registry import find_algorithm
from klsf_core.errors import whole_number
from klsf_core.problem.limits import MAX_SEED
from klsf_core.runs.stop import StopRule


@dataclass(frozen=True)
class Settings:
    """The algorithm, parameters, seed and limits of a run.

    They are checked on creation. After that, `parameters` has a value for every parameter that the
    algorithm declares.
    """

    algorithm: str = "bvns"
    parameters: dict[str, Any] = field(default_factory=dict)
    seed: int = 1
    stop: StopRule = field(default_factory=StopRule)

    def __post_init__(self) -> None:
        checked = find_algorithm(self.algorithm).checked(self.parameters)
        object.__setattr__(self, "parameters", checked)
        object.__setattr__(self, "seed", whole_number("The seed", self.seed, 0, MAX_SEED))

    @property
    def declared(self) -> Algorithm:
        """The algorithm's declaration, with the parts that the parameters choose."""
        return find_algorithm(self.algorithm).choosing(self.parameters)

    @property
    def changed_parameters(self) -> dict[str, Any]:
        """Return the parameters that differ from their defaults."""
        return {
            each.name: self.parameters[each.name]
            for each in self.declared.parameters
            if self.parameters[each.name] != each.default
        }
