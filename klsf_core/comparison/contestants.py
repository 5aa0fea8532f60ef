"""Defines and names contestants, and lists those that the paper compares."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.registry import find_algorithm
from klsf_core.algorithms.vns.q_max import Q_MAX_PARAMETERS, q_max_formula
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule

MAX_RACERS = 6
_Q_MAX_NAMES = [each.name for each in Q_MAX_PARAMETERS]
PAPER_ALPHAS = {
    "fixed": ("5", "10", "15", "20", "25"),
    "k": ("0.1", "0.3", "0.5", "0.7", "0.9"),
    "size": ("1/3", "2/3", "1", "4/3", "5/3"),
}


@dataclass(frozen=True)
class Contestant:
    """An algorithm with its settings, as it is entered in a race or a study."""

    name: str
    algorithm: str
    parameters: dict[str, Any] = field(default_factory=dict)
    time_limit: float | None = None  # if given, it replaces the study's time limit

    @property
    def declared(self) -> Algorithm:
        """Today's declaration of its algorithm, with the parts that it chooses."""
        return find_algorithm(self.algorithm).choosing(self.parameters)

    def settings(self, seed: int, stop: StopRule) -> Settings:
        if self.time_limit is not None:
            stop = replace(stop, time_limit=self.time_limit)
        return Settings(self.algorithm, self.parameters, seed, stop)


def contestant(algorithm: str, **parameters: Any) -> Contestant:
    """Return a contestant that is named after its algorithm and the given parameters."""
    settings = Settings(algorithm, parameters)
    given = [name for name, value in parameters.items() if value is not None]
    return Contestant(name_for(settings, given), algorithm, settings.changed_parameters)


def name_for(settings: Settings, shown: Collection[str]) -> str:
    """Return the algorithm's title, with those of the `shown` parameters that have an effect.

    A variant that its user has named gets only that name.
    """
    declared, values = settings.declared, settings.parameters
    if declared.is_named:
        return declared.title
    named = [each for each in declared.parameters if each.name in shown and each.has_effect(values)]
    of_q_max = _Q_MAX_NAMES if declared.shakes else []  # a plug-in's "alpha" is its own
    words = [
        each.describe(values[each.name])
        for each in named
        if each.name not in of_q_max and values[each.name] is not None
    ]
    if any(each.name in of_q_max for each in named):
        words.insert(0, q_max_formula(values))
    return f"{declared.short_title} ({', '.join(words)})" if words else declared.short_title


def q_max_variant(strategy: str, alpha: str) -> Contestant:
    """Return BVNS named only by its q_max, for a line-up in which nothing else differs."""
    parameters = {"strategy": strategy, "alpha": alpha}
    return replace(contestant("bvns", **parameters), name=q_max_formula(parameters))


def same_apart_from_names(first: Sequence[Contestant], second: Sequence[Contestant]) -> bool:
    """Whether both lists make the same runs. A saved one may call greedy by its old name, MVCA."""
    return [replace(each, name="") for each in first] == [replace(each, name="") for each in second]


def with_distinct_names(contestants: Sequence[Contestant]) -> tuple[Contestant, ...]:
    """Return the contestants, with a number added to each name that repeats an earlier one."""
    names = [each.name for each in contestants]
    return tuple(
        replace(each, name=f"{each.name} ({place + 1})") if each.name in names[:place] else each
        for place, each in enumerate(contestants)
    )


# As the paper describes them: exact tries every set, and GRASP's local search is one step.
PAPER_METHODS = (
    replace(contestant("exact", prune=False), name="Exact (enumeration)"),
    contestant("pilot"),
    contestant("ga"),
    replace(contestant("grasp", descent="paper"), name="GRASP (one step)"),
    contestant("bvns"),
)
EQUAL_DESCENTS = tuple(
    contestant(name, descent=descent) for descent in ("pass", "full") for name in ("grasp", "bvns")
)
Q_MAX_VARIANTS = tuple(
    q_max_variant(strategy, alpha) for strategy, alphas in PAPER_ALPHAS.items() for alpha in alphas
)
