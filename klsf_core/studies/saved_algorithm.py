"""What a study saves about each of its algorithms.

Its results are shown from this alone, so they stay the same when a plug-in is edited or removed.
It holds no code.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.declaring.parameters import Count, Number, Parameter, Ratio
from klsf_core.algorithms.plugins.loading import BUILT_IN
from klsf_core.algorithms.registry import ALGORITHMS, RESERVED_NAMES
from klsf_core.comparison.contestants import Contestant
from klsf_core.studies.task import Record

Condition = tuple[str, str]  # the name of another parameter, and a value of it


@dataclass(frozen=True)
class SavedAlgorithm:
    """The parts of an algorithm's declaration that a study's tables and report need."""

    title: str
    defaults: dict[str, Any]  # of every parameter
    numeric: list[str]  # the parameters that a sweep can vary
    needs: dict[str, Condition]  # these two are as in `Parameter`, by the parameter's name
    unless: dict[str, Condition]
    shakes: bool = False
    proves: bool = False
    file: str = ""  # the name of a plug-in's file, without its folder
    part_name: str = ""  # these two are as in a race's `PluginVersion`
    more_files: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, declared: Algorithm) -> "SavedAlgorithm":
        parameters, files = declared.parameters, [each.path.name for each in declared.codes]
        return cls(
            declared.short_title,
            {each.name: each.default for each in parameters},
            [each.name for each in parameters if is_numeric(each)],
            {each.name: each.needs for each in parameters if each.needs},
            {each.name: each.unless for each in parameters if each.unless},
            declared.shakes,
            declared.proves,
            files[0] if files else "",
            declared.part_name,
            files[1:],
        )

    @classmethod
    def from_dict(cls, values: Any) -> "SavedAlgorithm":
        """Read it from a file's plain data. Raise `ValueError` or `TypeError` if that is wrong."""
        saved = cls(**values)
        kinds = (str, dict, list, dict, dict, bool, bool, str, str, list)
        has_kinds = all(map(isinstance, vars(saved).values(), kinds))
        if not (has_kinds and all(isinstance(each, str) for each in saved.more_files)):
            raise ValueError("a value has the wrong type")
        for conditions in (saved.needs, saved.unless):
            conditions.update({name: (other, at) for name, (other, at) in conditions.items()})
        named = [other for other, _ in (*saved.needs.values(), *saved.unless.values())]
        if not {*named, *saved.numeric} <= saved.defaults.keys():
            raise ValueError("a parameter has no default")
        return saved

    def with_effect(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Return the value of each parameter that has an effect on a run, including defaults."""
        values = self.defaults | dict(given)
        parameters = (
            Parameter(name, "", "", needs=self.needs.get(name), unless=self.unless.get(name))
            for name in values
        )
        return {each.name: values[each.name] for each in parameters if each.has_effect(values)}

    def has_q_max(self, given: Mapping[str, Any]) -> bool:
        """Return whether a run with these parameters has a shake, whose strength has a limit."""
        return self.shakes and "alpha" in self.with_effect(given)


def is_numeric(parameter: Parameter) -> bool:
    return isinstance(parameter, Count | Number | Ratio)


def is_older_plugin(name: str, records: Sequence[Record]) -> bool:
    """Whether a plug-in made runs under this name in a file of version 1, which does not say so.

    That version counted no evaluations, and all its built-in algorithms have reserved names.
    """
    return name not in RESERVED_NAMES and any(
        each.algorithm == name and each.evaluations is None and not each.error for each in records
    )


def recovered(
    name: str, digest: str | None, contestants: Sequence[Contestant], records: Sequence[Record]
) -> SavedAlgorithm:
    """Describe an algorithm for a file of version 3 or earlier, which has no description.

    `digest` is the file's fingerprint of the algorithm, if it is a plug-in. Unless the same code is
    loaded now, the saved runs give the defaults.
    """
    declared = ALGORITHMS.get(name) if digest else BUILT_IN.get(name)
    if (
        declared
        and declared.digest == (digest or "")
        and (digest or not is_older_plugin(name, records))
    ):
        return SavedAlgorithm.of(declared)
    given = {each.name: each.parameters for each in contestants if each.algorithm == name}
    defaults: dict[str, Any] = {key: None for values in given.values() for key in values}
    used = {each.contestant: each.parameters for each in records if each.contestant in given}
    for contestant, values in used.items():
        defaults |= {key: value for key, value in values.items() if key not in given[contestant]}
    return SavedAlgorithm(name, defaults, sorted(defaults), {}, {})
